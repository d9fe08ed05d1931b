/** Which thread may use an end, and how it learns of a close or a sleeper. */
@NullMarked
package io.fenceline.internal.life;

import org.jspecify.annotations.NullMarked;
