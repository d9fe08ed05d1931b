/** What the algorithms for longs share: the options, the memory budget, and the endpoints that users call. */
@NullMarked
package io.fenceline.internal.longs.common;

import org.jspecify.annotations.NullMarked;
