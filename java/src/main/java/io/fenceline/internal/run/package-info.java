/** The threads that the library starts. */
@NullMarked
package io.fenceline.internal.run;

import org.jspecify.annotations.NullMarked;
