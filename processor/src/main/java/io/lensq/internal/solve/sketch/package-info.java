/** Steps 1 and 2 of the method: drawing rows and columns. Depends on {@code plan}. */
@NullMarked
package io.lensq.internal.solve.sketch;

import org.jspecify.annotations.NullMarked;
