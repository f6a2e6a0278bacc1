/** From a path to lines of cells: gzip, standard input, encodings and numerals. Depends only on {@code terminal}. */
@NullMarked
package io.lensq.files.input;

import org.jspecify.annotations.NullMarked;
