/** {@code method: paper}: Algorithm 1 as published. It uses {@code fit} for its decomposition and its error. */
@NullMarked
package io.lensq.internal.solve.paper;

import org.jspecify.annotations.NullMarked;
