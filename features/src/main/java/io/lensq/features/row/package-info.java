/** A row of numbers with its target and weight: what a record becomes. */
@NullMarked
package io.lensq.features.row;

import org.jspecify.annotations.NullMarked;
