/**
 * Delimited text. The first lines give the layout, a pass over all of them tells what each column holds, and that
 * decides the features. Depends on {@code rows} and {@code input}.
 */
@NullMarked
package io.lensq.files.table;

import org.jspecify.annotations.NullMarked;
