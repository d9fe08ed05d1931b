/** Many senders to many receivers. {@code Prq} is the twin of {@code crq.c}, and {@code Turns} of {@code clusters.c}. */
@NullMarked
package io.fenceline.internal.longs.lcrq;

import org.jspecify.annotations.NullMarked;
