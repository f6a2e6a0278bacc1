package io.lensq.internal.solve.scans;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.aggregates.LevelSums;
import io.lensq.internal.aggregates.WorkingSums;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.LevelEffects;
import io.lensq.internal.scan.Levels;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.Wording;
import io.lensq.internal.sums.Slots;
import io.lensq.internal.sums.Sums;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Least squares beside absorbed effects. The slopes are those of what the effects leave of the target on what they leave
 * of the columns (Frisch, Waugh and Lovell).
 */
final class AbsorbedFit {
    /** The effects explain a column if they leave a smaller share of its squares. */
    private static final double EXPLAINED = 1e-14;

    /** The share of a column's squares that the solve for the effects may leave behind. */
    private static final double LEFT_BY_ROUNDING = 1e-17;

    private final ScannedSums sums;
    private final SolveOptions options;
    private final Sums total;
    private final List<Label> columns;

    // Of the columns, and then the target.
    private final double[] means;
    private final double[] squares;

    private AbsorbedFit(ScannedSums sums, Sums total) {
        this.sums = sums;
        this.options = sums.fit().options();
        this.total = total;
        this.columns = total.slots().columns();
        int[] slots = IntStream.concat(
                        columns.stream().mapToInt(column -> total.slots().find(column, false)),
                        IntStream.of(Slots.TARGET))
                .toArray();
        this.means = Vectors.of(slots.length, j -> total.mean(slots[j]));
        // The floor is what rounding leaves of a constant.
        this.squares = Vectors.of(
                slots.length,
                j -> Math.max(total.centred(slots[j], slots[j]), 1e-16 * total.mass() * means[j] * means[j]));
    }

    static Result solve(ScannedSums sums) {
        Sums total = sums.read(Family.GAUSSIAN, Optional.empty()).sums();
        sums.takeMomentsFrom(total);
        return new AbsorbedFit(sums, total).solve();
    }

    private Result solve() {
        Effects effects = solveForEffects();
        sums.scans().subtract(shard -> new LevelEffects(columns, means, effects.forShard(shard)));
        WorkingSums.Totals left = sums.read(Family.GAUSSIAN, Optional.empty());
        List<Label> explained = explainedColumns(left.sums());
        sums.adjust(within -> without(explained, within));
        ScannedSums.Solved slopes = sums.solve(left, Optional.empty(), options);
        double residualSquares = slopes.sums().squares(slopes.result().predictor(), 1);
        Result result = new Sandwich(sums).withErrors(withFreedom(slopes.result(), effects.fields, residualSquares));
        return withEffects(result, effects, explained, residualSquares);
    }

    /** Each field's effects on every column and on the target. */
    private record Effects(List<AbsorbedField> fields, List<double[]> byField) {
        List<double[]> forShard(int shard) {
            return IntStream.range(0, fields.size())
                    .mapToObj(f -> fields.get(f).forShard(shard, byField.get(f)))
                    .toList();
        }
    }

    private Effects solveForEffects() {
        sums.scans().subtract(shard -> new LevelEffects(columns, means, List.of()));
        // The shards' sums are held beside their total, and the effects beside the shards' parts of those.
        LevelSums aggregate = new LevelSums(
                means.length, sums.fit().budget().bytes() / (2L * sums.scans().shards()));
        List<LevelSums.Totals> shards = sums.scans().runEach(shard -> aggregate, sums.begin("adding up the levels"));
        List<String> names = options.view().absorb();
        List<AbsorbedField> fields = IntStream.range(0, names.size())
                .mapToObj(f -> new AbsorbedField(
                        shards.stream().map(shard -> shard.fields().get(f)).toList(), means.length))
                .toList();
        for (int f = 0; f < names.size(); f++) {
            if (fields.get(f).levels.equals(List.of(Levels.absent(names.get(f))))) {
                throw new SolveException("absorb names \"" + names.get(f)
                        + "\", but no row has that column, or a column " + names.get(f) + "=…. Check the name.");
            }
        }
        return new Effects(
                fields,
                EffectSolver.solve(
                        new EffectEquations(fields, shards, means.length),
                        squares,
                        sums.fit().monitor()));
    }

    private List<Label> explainedColumns(Sums within) {
        return IntStream.range(0, columns.size())
                .filter(j -> {
                    int slot = within.slots().find(columns.get(j), false);
                    return within.get(slot, slot).hi() <= EXPLAINED * squares[j];
                })
                .mapToObj(columns::get)
                .toList();
    }

    /** The added rounding lets a combination of columns that the effects explain be seen as dependent. */
    private Sums without(List<Label> explained, Sums within) {
        Sums kept = within.select(column -> Collections.binarySearch(explained, column) < 0);
        kept.slots()
                .columns()
                .forEach(column -> kept.addRounding(
                        column, LEFT_BY_ROUNDING * squares[Collections.binarySearch(columns, column)]));
        return kept;
    }

    /** Each level but one of each field takes a degree of freedom. Clusters already allow for a field that is nested in them. */
    private Result withFreedom(Result slopes, List<AbsorbedField> fields, double residualSquares) {
        FitStatistics statistics = slopes.statistics();
        Inference inference = statistics.inference();
        if (inference == null) {
            return slopes.with(statistics.with(Statistic.DEGREES_OF_FREEDOM, null));
        }
        long unabsorbed = inference.tests().freedom();
        long ofNoise = unabsorbed
                - fields.stream().mapToLong(field -> field.size() - 1).sum();
        long freedom = unabsorbed
                - fields.stream()
                        .filter(field -> options.errors() != ErrorKind.CLUSTERED || !field.isNested())
                        .mapToLong(field -> field.size() - 1)
                        .sum();
        double sigma = Math.sqrt(residualSquares / (double) ofNoise);
        statistics = statistics
                .with(Statistic.DEGREES_OF_FREEDOM, Math.max(0, freedom))
                .with(Statistic.RESIDUAL_STANDARD_ERROR, ofNoise > 0 ? sigma : null);
        return slopes.with(
                freedom > 0
                        ? statistics.with(inference.withNoise(ofNoise > 0 ? sigma : 1, freedom))
                        : statistics.withoutInference("the effects leave no row to estimate the noise from."));
    }

    private Result withEffects(Result result, Effects effects, List<Label> explained, double residualSquares) {
        SparseVector slopes = result.predictor().x();
        double[] x = Vectors.of(columns.size(), j -> slopes.get(columns.get(j)).re());
        // A level's effect is its effect on the target, less its effects on the columns times their slopes.
        double[] combination = Vectors.of(means.length, j -> j < x.length ? -x[j] : 1);
        double intercept = result.intercept().re() + Vectors.dot(combination, means);
        SparseVector levels = SparseVector.EMPTY;
        for (int f = 0; f < effects.fields.size(); f++) {
            AbsorbedField field = effects.fields.get(f);
            double[] own = new Dense(means.length, field.size(), effects.byField.get(f)).transposeTimes(combination);
            double mean = Vectors.dot(field.weights, own)
                    / Arrays.stream(field.weights).sum();
            intercept += mean;
            levels = levels.union(byLabel(field.levels, level -> own[level] - mean));
        }
        Result whole = result.withFit(
                Scalar.real(intercept),
                new Explicit(byLabel(columns, j -> x[j]), levels),
                Math.sqrt(residualSquares
                        / Math.max(
                                Double.MIN_NORMAL,
                                total.get(Slots.TARGET, Slots.TARGET).hi())),
                statistics(result.statistics(), explained, residualSquares));
        return explained.isEmpty()
                ? whole
                : whole.withWarning("The absorbed effects explain " + Wording.names(explained)
                        + ", so the data cannot tell a slope for them. Each is given 0.");
    }

    private FitStatistics statistics(FitStatistics within, List<Label> explained, double residualSquares) {
        Inference inference = within.inference();
        Stream<Label> dependent = within.find(Statistic.NOT_ESTIMABLE).stream().flatMap(Stream::of);
        return (inference == null ? within : within.with(inference.besideEffects(explained)))
                .with(
                        Statistic.WITHIN_R_SQUARED,
                        within.find(Statistic.R_SQUARED).orElse(null))
                .with(Statistic.R_SQUARED, 1 - residualSquares / total.centred(Slots.TARGET, Slots.TARGET))
                .with(
                        Statistic.NOT_ESTIMABLE,
                        Stream.concat(dependent, explained.stream()).sorted().toArray(Label[]::new));
    }

    private static SparseVector byLabel(List<Label> labels, IntToDoubleFunction values) {
        int[] order = IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparing(labels::get))
                .mapToInt(i -> i)
                .toArray();
        return new SparseVector(
                Arrays.stream(order).mapToObj(labels::get).toArray(Label[]::new),
                Arrays.stream(order).mapToDouble(values).toArray(),
                null);
    }
}
