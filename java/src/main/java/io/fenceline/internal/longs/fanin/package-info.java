/** Many senders to one receiver, over a one-to-one queue for each sender. */
@NullMarked
package io.fenceline.internal.longs.fanin;

import org.jspecify.annotations.NullMarked;
