/** {@code bench/run soak}: every queue under abuse, with every value accounted for. */
@NullMarked
package io.fenceline.bench.soak;

import org.jspecify.annotations.NullMarked;
