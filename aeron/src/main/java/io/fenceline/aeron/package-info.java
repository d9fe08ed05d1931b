/** Senders and receivers between machines, over Aeron. Start at {@link io.fenceline.aeron.RemoteQueues}. */
@NullMarked
package io.fenceline.aeron;

import org.jspecify.annotations.NullMarked;
