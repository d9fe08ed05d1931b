/**
 * What runs in a contender's own JVM. The twin of {@code bench/c}.
 *
 * <p>The timed loops are repeated on purpose, one for each kind of call. The JIT then compiles each as it would a user's,
 * with no layer of ours between the loop and the queue.
 */
@NullMarked
package io.fenceline.bench.probe;

import org.jspecify.annotations.NullMarked;
