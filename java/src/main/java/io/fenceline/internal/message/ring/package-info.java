/** The bytes of a message queue, and the cursors that move through them. */
@NullMarked
package io.fenceline.internal.message.ring;

import org.jspecify.annotations.NullMarked;
