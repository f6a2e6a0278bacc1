/** Arithmetic, comparisons and functions over one record's cells, with R's rules for missing values. */
@NullMarked
package io.lensq.features.formula.expression;

import org.jspecify.annotations.NullMarked;
