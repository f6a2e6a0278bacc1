package io.lensq.internal.solve.plan;

import io.lensq.internal.options.Method;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import java.util.Optional;

/** The options that bear on a solve. An empty one is "auto" or "none". */
public record SolveOptions(
        Method method,
        Optional<Integer> rank,
        Optional<Double> ridge,
        Optional<Double> maxCondition,
        boolean intercept,
        boolean standardize,
        Optional<Integer> sampleRows,
        Optional<Integer> sampleColumns,
        Optional<Double> tolerance) {

    public static SolveOptions of(Options options) {
        return new SolveOptions(
                options.get(Option.METHOD),
                options.find(Option.RANK),
                options.find(Option.RIDGE),
                options.find(Option.MAX_CONDITION),
                options.get(Option.INTERCEPT),
                options.get(Option.STANDARDIZE),
                options.find(Option.SAMPLE_ROWS),
                options.find(Option.SAMPLE_COLUMNS),
                options.find(Option.TOLERANCE));
    }

    public boolean mayReadAll() {
        return method == Method.FIT && sampleRows.isEmpty() && sampleColumns.isEmpty();
    }

    boolean mustDrawColumns() {
        return method == Method.PAPER || sampleColumns.isPresent();
    }
}
