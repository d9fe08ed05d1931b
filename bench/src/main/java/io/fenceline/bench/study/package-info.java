/** The experiments of {@code bench/run study}. */
@NullMarked
package io.fenceline.bench.study;

import org.jspecify.annotations.NullMarked;
