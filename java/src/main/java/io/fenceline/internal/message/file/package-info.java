/** The file under a message queue. */
@NullMarked
package io.fenceline.internal.message.file;

import org.jspecify.annotations.NullMarked;
