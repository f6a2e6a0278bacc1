/** From a path to lines of cells: archives, standard input, encodings, quotes and numerals. Depends only on {@code common}. */
@NullMarked
package io.lensq.files.input;

import org.jspecify.annotations.NullMarked;
