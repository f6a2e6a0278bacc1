/**
 * Tables of any format as rows, and the layout of those that do not name their own columns: delimited text and sheets.
 * The first lines give the layout, a pass over all of them tells what each column holds, and that decides the features.
 * Depends on {@code features}, {@code rows} and {@code input}.
 */
@NullMarked
package io.lensq.files.table;

import org.jspecify.annotations.NullMarked;
