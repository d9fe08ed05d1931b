/** The endpoints of a message queue, their waiting and their life cycle. */
@NullMarked
package io.fenceline.internal.message;

import org.jspecify.annotations.NullMarked;
