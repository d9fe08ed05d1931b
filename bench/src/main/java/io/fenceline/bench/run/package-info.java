/** Runs jobs in turns, each contender in a process of its own. */
@NullMarked
package io.fenceline.bench.run;

import org.jspecify.annotations.NullMarked;
