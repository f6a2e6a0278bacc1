/** Parquet files as tables. The format's own library decodes the footer and the pages. Depends on {@code table}. */
@NullMarked
package io.lensq.files.parquet;

import org.jspecify.annotations.NullMarked;
