/** The vector x, written out or defined by pinned rows, with queries and draws of the latter. */
@NullMarked
package io.lensq.internal.solve.coefficients;

import org.jspecify.annotations.NullMarked;
