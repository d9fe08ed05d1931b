/** What an engine offers to the endpoints: a bare queue that never waits and checks nothing. Also what all the layers above share. */
@NullMarked
package io.fenceline.internal.core;

import org.jspecify.annotations.NullMarked;
