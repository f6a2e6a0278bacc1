/** {@code method: fit}: solves a design, chooses its ridge and estimates its errors. */
@NullMarked
package io.lensq.internal.solve.fit;

import org.jspecify.annotations.NullMarked;
