/** The table of the algorithms for longs in Java. Most have a twin in {@code native/src}, whose head gives the argument for both. */
@NullMarked
package io.fenceline.internal.longs;

import org.jspecify.annotations.NullMarked;
