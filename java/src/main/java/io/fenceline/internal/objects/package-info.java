/** The queues of objects, which have no twins in C. */
@NullMarked
package io.fenceline.internal.objects;

import org.jspecify.annotations.NullMarked;
