/** The bases of poly and ns, equal to R's, and what they learn from data. */
@NullMarked
package io.lensq.features.formula.curve;

import org.jspecify.annotations.NullMarked;
