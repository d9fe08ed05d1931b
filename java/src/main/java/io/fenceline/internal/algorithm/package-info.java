/**
 * The algorithms in Java. Most files have a twin of the same name in {@code native/src}, whose head gives the argument
 * for both. {@code Prq} is the twin of {@code crq.c}, {@code Turns} of {@code clusters.c}, {@code Cursor} of {@code
 * fl_window}, and {@code LookAhead} and the three {@code Ring} classes of {@code ring.c}. The queues of objects have none.
 */
@NullMarked
package io.fenceline.internal.algorithm;

import org.jspecify.annotations.NullMarked;
