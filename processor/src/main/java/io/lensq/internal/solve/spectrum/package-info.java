/** Steps 3 to 5 of the method: the decomposition of a design, the filter on it, and refinement. */
@NullMarked
package io.lensq.internal.solve.spectrum;

import org.jspecify.annotations.NullMarked;
