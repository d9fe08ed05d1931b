/** The speed targets, and {@code bench/run targets}, which measures them. */
@NullMarked
package io.fenceline.bench.targets;

import org.jspecify.annotations.NullMarked;
