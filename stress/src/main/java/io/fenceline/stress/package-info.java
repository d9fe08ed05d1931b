/** jcstress tests through the public API. They use the preferred engine, which stress/run sets to each in turn. */
@NullMarked
package io.fenceline.stress;

import org.jspecify.annotations.NullMarked;
