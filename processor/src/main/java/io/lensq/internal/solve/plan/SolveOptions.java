package io.lensq.internal.solve.plan;

import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Method;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.options.Penalty;
import io.lensq.internal.options.Route;
import io.lensq.internal.view.RowView;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The options that bear on a solve. An empty one is "auto" or "none".
 *
 * @param ridge empty for {@code cv} too
 * @param crossValidated whether {@code ridge} is {@code cv}
 * @param repeatable whether a seed was given, so that the result must not depend on earlier solves
 */
public record SolveOptions(
        Method method,
        Route route,
        Optional<Integer> rank,
        Optional<Double> ridge,
        boolean crossValidated,
        Optional<Double> maxCondition,
        boolean intercept,
        boolean standardize,
        Optional<Integer> sampleRows,
        Optional<Integer> sampleColumns,
        Optional<Integer> passes,
        Optional<Double> tolerance,
        boolean repeatable,
        RowView view,
        Family family,
        ErrorKind errors,
        Optional<Long> sequential,
        Optional<Penalty> lasso) {

    public static SolveOptions of(Options options) {
        Optional<Penalty> ridge = options.find(Option.RIDGE);
        return new SolveOptions(
                options.get(Option.METHOD),
                options.get(Option.ROUTE),
                options.find(Option.RANK),
                ridge.flatMap(Penalty::penalty),
                ridge.isPresent() && ridge.get().penalty().isEmpty(),
                options.find(Option.MAX_CONDITION),
                // The effects hold a constant.
                options.get(Option.INTERCEPT) || options.find(Option.ABSORB).isPresent(),
                options.get(Option.STANDARDIZE),
                options.find(Option.SAMPLE_ROWS),
                options.find(Option.SAMPLE_COLUMNS),
                options.find(Option.PASSES),
                options.find(Option.TOLERANCE),
                options.find(Option.SEED).isPresent(),
                RowView.of(options),
                options.get(Option.FAMILY),
                errors(options),
                options.find(Option.SEQUENTIAL),
                options.find(Option.LASSO));
    }

    /** A half-life's weights are no precisions, so classical errors do not hold under one. */
    private static ErrorKind errors(Options options) {
        return options.find(Option.ERRORS)
                .or(() -> options.find(Option.CLUSTER).map(field -> ErrorKind.CLUSTERED))
                .or(() -> options.find(Option.HALF_LIFE).map(span -> ErrorKind.ROBUST))
                .orElse(ErrorKind.CLASSICAL);
    }

    /** These options with penalties that have been chosen. */
    public SolveOptions withPenalties(Optional<Double> givenRidge, Optional<Double> givenLasso) {
        return new SolveOptions(
                method,
                route,
                rank,
                givenRidge,
                false,
                maxCondition,
                intercept,
                standardize,
                sampleRows,
                sampleColumns,
                passes,
                tolerance,
                repeatable,
                view,
                family,
                errors,
                sequential,
                givenLasso.map(Penalty::of));
    }

    public boolean choosesLasso() {
        return lasso.isPresent() && lasso.get().penalty().isEmpty();
    }

    /** The first option that takes a scan of the rows, since neither kept sums nor a sample can serve it. */
    public Optional<String> needsScans() {
        return first(
                Map.entry("family " + family, family != Family.GAUSSIAN),
                Map.entry("absorb", !view.absorb().isEmpty()),
                Map.entry("halfLife", view.halfLife().isPresent()),
                Map.entry("errors " + errors, errors != ErrorKind.CLASSICAL),
                Map.entry("lasso cv", choosesLasso()),
                Map.entry("an offset that is a tag", view.offsetIsTag()));
    }

    /** The first option that only an exact solve of few columns can serve. */
    public Optional<String> needsSums() {
        boolean onlyByHalfLife = errors == ErrorKind.ROBUST && view.halfLife().isPresent();
        return first(
                Map.entry("absorb", !view.absorb().isEmpty()),
                Map.entry("errors " + errors, errors != ErrorKind.CLASSICAL && !onlyByHalfLife),
                Map.entry("lasso", lasso.isPresent()),
                Map.entry("sequential", sequential.isPresent()));
    }

    @SafeVarargs
    private static Optional<String> first(Map.Entry<String, Boolean>... options) {
        return Stream.of(options)
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Whether an option that only a sample can honour is set. */
    public boolean describesSample() {
        return method == Method.PAPER || sampleRows.isPresent() || sampleColumns.isPresent();
    }

    public boolean mayReadAll() {
        return route != Route.SAMPLE && !describesSample();
    }

    /** Whether singular values are to be dropped, which takes a decomposition. */
    public boolean truncates() {
        return rank.isPresent() || maxCondition.isPresent();
    }

    boolean mustDrawColumns() {
        return method == Method.PAPER || sampleColumns.isPresent();
    }
}
