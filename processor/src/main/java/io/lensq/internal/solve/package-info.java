/**
 * Least squares over any {@code Matrix}. Start at {@link io.lensq.internal.solve.Solver}. The packages below follow the
 * steps of docs/method.md: {@code plan}, {@code sketch}, {@code design}, {@code spectrum}, {@code fit} or {@code
 * paper}, and {@code result}. The routes {@code sums} and {@code passes} have one each. None knows of Kafka.
 */
@NullMarked
package io.lensq.internal.solve;

import org.jspecify.annotations.NullMarked;
