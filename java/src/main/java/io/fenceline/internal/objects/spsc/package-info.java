/** The queues of objects from one thread to one. */
@NullMarked
package io.fenceline.internal.objects.spsc;

import org.jspecify.annotations.NullMarked;
