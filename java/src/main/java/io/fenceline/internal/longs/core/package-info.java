/** What every queue of longs shares on every engine: its options, its budget, its life cycle and the slow paths of its ends. */
@NullMarked
package io.fenceline.internal.longs.core;

import org.jspecify.annotations.NullMarked;
