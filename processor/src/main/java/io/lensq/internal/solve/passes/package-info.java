/** The route {@code passes}: a ridge regression by conjugate gradients, for which the shards multiply by their rows. */
@NullMarked
package io.lensq.internal.solve.passes;

import org.jspecify.annotations.NullMarked;
