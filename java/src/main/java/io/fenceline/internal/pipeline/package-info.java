/** Wires a plan into threads and edges, and runs it. */
@NullMarked
package io.fenceline.internal.pipeline;

import org.jspecify.annotations.NullMarked;
