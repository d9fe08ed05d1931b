/** The bounded queue of objects for many threads. */
@NullMarked
package io.fenceline.internal.objects.bounded;

import org.jspecify.annotations.NullMarked;
