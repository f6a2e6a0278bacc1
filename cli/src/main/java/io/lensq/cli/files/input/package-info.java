/** From a path to lines of cells: gzip, standard input, encodings and numerals. Depends on no other part of lensq. */
@NullMarked
package io.lensq.cli.files.input;

import org.jspecify.annotations.NullMarked;
