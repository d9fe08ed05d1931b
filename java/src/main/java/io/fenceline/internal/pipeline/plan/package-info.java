/** The stages as a builder collects them. */
@NullMarked
package io.fenceline.internal.pipeline.plan;

import org.jspecify.annotations.NullMarked;
