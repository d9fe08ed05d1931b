/** The queues between the threads of a pipeline. */
@NullMarked
package io.fenceline.internal.pipeline.edge;

import org.jspecify.annotations.NullMarked;
