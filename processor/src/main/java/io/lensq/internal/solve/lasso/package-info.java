/** The lasso, from sums. */
@NullMarked
package io.lensq.internal.solve.lasso;

import org.jspecify.annotations.NullMarked;
