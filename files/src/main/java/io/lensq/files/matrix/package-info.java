/** The formats with numbered columns: NumPy, SciPy, Matrix Market and LIBSVM. Depends on {@code rows} and {@code input}. */
@NullMarked
package io.lensq.files.matrix;

import org.jspecify.annotations.NullMarked;
