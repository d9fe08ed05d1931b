/** A study's results: their file, what follows from them, and how they are shown. */
@NullMarked
package io.fenceline.bench.report;

import org.jspecify.annotations.NullMarked;
