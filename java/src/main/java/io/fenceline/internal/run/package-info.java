/** Named, placed threads that stop together. */
@NullMarked
package io.fenceline.internal.run;

import org.jspecify.annotations.NullMarked;
