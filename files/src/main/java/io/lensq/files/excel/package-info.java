/** A sheet of an .xlsx workbook as a grid of cells. Depends on {@code table}. */
@NullMarked
package io.lensq.files.excel;

import org.jspecify.annotations.NullMarked;
