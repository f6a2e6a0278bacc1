/** The rows that every format is read into, and what the readers share. Depends on {@code input}. */
@NullMarked
package io.lensq.files.rows;

import org.jspecify.annotations.NullMarked;
