/** What a pipeline's threads do. */
@NullMarked
package io.fenceline.internal.pipeline.worker;

import org.jspecify.annotations.NullMarked;
