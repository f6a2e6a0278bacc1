/** Real dense and sparse matrices, and the one binding to OpenBLAS. Depends on nothing else in lensq. */
@NullMarked
package io.lensq.internal.linalg;

import org.jspecify.annotations.NullMarked;
