/** Measures lensq on a real broker with exactly-once on, each figure beside its baseline from the same run. */
@NullMarked
package io.lensq.benchmarks;

import org.jspecify.annotations.NullMarked;
