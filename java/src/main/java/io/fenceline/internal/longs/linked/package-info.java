/** The one-to-one queues of longs that keep a value in each node, and the list that uSPSC borrows from them. */
@NullMarked
package io.fenceline.internal.longs.linked;

import org.jspecify.annotations.NullMarked;
