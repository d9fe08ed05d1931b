/** A ring of reused events, each of which every handler sees. Start at {@link io.fenceline.event.EventRing}. */
@NullMarked
package io.fenceline.event;

import org.jspecify.annotations.NullMarked;
