/** Event rings: the slots, their senders, and the graph of handlers. */
@NullMarked
package io.fenceline.internal.event;

import org.jspecify.annotations.NullMarked;
