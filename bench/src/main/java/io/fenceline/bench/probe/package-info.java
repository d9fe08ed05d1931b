/** What runs in a contender's own JVM. The twin of {@code bench/c}. */
@NullMarked
package io.fenceline.bench.probe;

import org.jspecify.annotations.NullMarked;
