/**
 * Queues between threads. {@link io.fenceline.LongQueues} builds them, and {@link io.fenceline.LongQueue} states their
 * contract.
 */
@NullMarked
package io.fenceline;

import org.jspecify.annotations.NullMarked;
