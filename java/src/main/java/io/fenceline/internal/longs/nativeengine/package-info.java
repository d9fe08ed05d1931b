/** The queues of longs that run in C. */
@NullMarked
package io.fenceline.internal.longs.nativeengine;

import org.jspecify.annotations.NullMarked;
