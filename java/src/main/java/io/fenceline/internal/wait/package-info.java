/** How a blocked call waits, and how it is woken. */
@NullMarked
package io.fenceline.internal.wait;

import org.jspecify.annotations.NullMarked;
