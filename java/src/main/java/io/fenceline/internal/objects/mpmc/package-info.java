/** The unbounded queue of objects for many threads. */
@NullMarked
package io.fenceline.internal.objects.mpmc;

import org.jspecify.annotations.NullMarked;
