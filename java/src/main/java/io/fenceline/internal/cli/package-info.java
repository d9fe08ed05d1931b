/** The commands of {@code java -jar fenceline.jar}. */
@NullMarked
package io.fenceline.internal.cli;

import org.jspecify.annotations.NullMarked;
