/** The cursors that move through the rings of a message queue. */
@NullMarked
package io.fenceline.internal.message.ring;

import org.jspecify.annotations.NullMarked;
