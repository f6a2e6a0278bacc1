/** R's formulas: from the text to its terms, and from a record to the columns of those terms. It knows no file and no topic. */
@NullMarked
package io.lensq.features.formula;

import org.jspecify.annotations.NullMarked;
