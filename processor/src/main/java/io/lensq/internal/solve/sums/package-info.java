/** The route {@code sums}: factors the sums into a few rows that stand for all, and solves those as a small model is. */
@NullMarked
package io.lensq.internal.solve.sums;

import org.jspecify.annotations.NullMarked;
