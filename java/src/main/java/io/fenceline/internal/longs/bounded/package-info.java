/** The bounded queues of longs for many threads. */
@NullMarked
package io.fenceline.internal.longs.bounded;

import org.jspecify.annotations.NullMarked;
