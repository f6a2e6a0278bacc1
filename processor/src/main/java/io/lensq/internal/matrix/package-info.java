/** Labels, numbers and sparse vectors, and the access to a matrix that the solver needs. Depends on nothing else. */
@NullMarked
package io.lensq.internal.matrix;

import org.jspecify.annotations.NullMarked;
