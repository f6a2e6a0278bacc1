/** Cells as text, where they come from, and what is said when they cannot be read. */
@NullMarked
package io.lensq.features.input;

import org.jspecify.annotations.NullMarked;
