/** The bytes of a message queue: where each thing lies, and how it is read and written. */
@NullMarked
package io.fenceline.internal.message.layout;

import org.jspecify.annotations.NullMarked;
