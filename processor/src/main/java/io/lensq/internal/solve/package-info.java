/**
 * Least squares by sample-and-query access: plan, sketch, spectrum, filter, solution. Start at {@link
 * io.lensq.internal.solve.Solver}. Depends on {@code matrix}, {@code options} and {@code bytes}, and never on Kafka.
 */
@NullMarked
package io.lensq.internal.solve;

import org.jspecify.annotations.NullMarked;
