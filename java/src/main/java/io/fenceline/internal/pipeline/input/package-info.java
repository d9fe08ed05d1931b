/** Where values enter a pipeline. */
@NullMarked
package io.fenceline.internal.pipeline.input;

import org.jspecify.annotations.NullMarked;
