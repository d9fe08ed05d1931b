/**
 * Variable-length messages between two processes, Java or C, or two threads. Start at
 * {@link io.fenceline.message.MessageQueue}.
 */
@NullMarked
package io.fenceline.message;

import org.jspecify.annotations.NullMarked;
