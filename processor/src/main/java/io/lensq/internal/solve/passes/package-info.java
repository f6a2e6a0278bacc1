/**
 * The route {@code passes}, for which the shards multiply by their rows: a ridge regression by conjugate gradients, or a
 * truncated one by subspace iteration.
 */
@NullMarked
package io.lensq.internal.solve.passes;

import org.jspecify.annotations.NullMarked;
