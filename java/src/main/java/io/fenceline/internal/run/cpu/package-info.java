/** The machine's CPUs, and pinning threads to them. */
@NullMarked
package io.fenceline.internal.run.cpu;

import org.jspecify.annotations.NullMarked;
