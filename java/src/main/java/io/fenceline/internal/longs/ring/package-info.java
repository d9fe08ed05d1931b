/** The one-to-one queues of longs that keep their values in arrays. */
@NullMarked
package io.fenceline.internal.longs.ring;

import org.jspecify.annotations.NullMarked;
