/** The rows that every format is read into, and what the readers share. Depends on {@code input}. */
@NullMarked
package io.lensq.cli.files.rows;

import org.jspecify.annotations.NullMarked;
