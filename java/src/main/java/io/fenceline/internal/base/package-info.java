/** Checks, padding, a published counter, and how one end of a ring keeps its distance from the other. */
@NullMarked
package io.fenceline.internal.base;

import org.jspecify.annotations.NullMarked;
