package io.lensq.internal.solve.lasso;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Family;
import io.lensq.internal.options.Penalty;
import io.lensq.internal.options.Route;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.FitStatistics;
import io.lensq.internal.solve.result.LeadingColumns;
import io.lensq.internal.solve.result.Provenance;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.Warnings;
import io.lensq.internal.sums.Slots;
import io.lensq.internal.sums.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Σ w·(Ax − b)² + ridge·‖x‖² + λ·‖x‖₁ from real sums, for one λ after another. */
public final class LassoFit {
    /** A column whose spread is within so many roundings of its sums is constant. */
    private static final double ROUNDINGS = 256;

    private final Sums sums;
    private final SolveOptions options;
    private final List<Label> columns;
    private final int[] slots;

    /** The places of the columns that can explain anything. The arrays below are by these. */
    private final int[] used;

    /** A coefficient times its length is the one that is solved for, and times its unit the one that is penalised. */
    private final double[] lengths;

    private final double[] units;
    private final double[] targets;
    private final CoordinateDescent descent;
    private boolean settled = true;

    /** {@code plainMoments} replace the columns' own, where the sums do not show them. */
    public LassoFit(Sums sums, SolveOptions options, Map<Label, Moments> plainMoments) {
        this.sums = sums;
        this.options = options;
        this.columns = sums.slots().columns();
        this.slots = columns.stream()
                .mapToInt(column -> sums.slots().find(column, false))
                .toArray();
        this.used = IntStream.range(0, slots.length)
                .filter(j -> product(slots[j], slots[j]) > ROUNDINGS * sums.rounding(slots[j]))
                .toArray();
        this.units = Vectors.of(
                used.length,
                a -> !options.standardize()
                        ? 1
                        : plainMoments
                                .getOrDefault(columns.get(used[a]), moments(slots[used[a]]))
                                .standardUnit());
        double ridge = options.ridge().orElse(0.0);
        this.lengths = Vectors.of(
                used.length, a -> Math.sqrt(product(slots[used[a]], slots[used[a]]) + ridge * units[a] * units[a]));
        this.targets = Vectors.of(used.length, a -> product(slots[used[a]], Slots.TARGET) / lengths[a]);
        double[][] gram = new double[used.length][used.length];
        for (int a = 0; a < used.length; a++) {
            gram[a][a] = 1;
            for (int b = 0; b < a; b++) {
                gram[a][b] = product(slots[used[a]], slots[used[b]]) / lengths[a] / lengths[b];
                gram[b][a] = gram[a][b];
            }
        }
        this.descent = new CoordinateDescent(gram, targets);
    }

    private double product(int first, int second) {
        return options.intercept()
                ? sums.centred(first, second)
                : sums.get(first, second).doubleValue();
    }

    private Moments moments(int slot) {
        return Moments.of(Scalar.real(sums.mean(slot)), Math.sqrt(Math.max(0, sums.centred(slot, slot)) / sums.mass()));
    }

    /** The least λ under which every coefficient is 0. */
    double largestPenalty() {
        return IntStream.range(0, used.length)
                .mapToDouble(a -> 2 * Math.abs(targets[a]) * lengths[a] / units[a])
                .max()
                .orElse(0);
    }

    /** The λ at which the column of the smallest size would enter, if it explained as much as the best. */
    double penaltyOfSmallestColumn() {
        return 2
                * Arrays.stream(targets).map(Math::abs).max().orElse(0)
                * IntStream.range(0, used.length)
                        .mapToDouble(a -> lengths[a] / units[a])
                        .min()
                        .orElse(0);
    }

    LinearPredictor solve(double penalty) {
        settled = descent.solve(Vectors.of(used.length, a -> penalty * units[a] / lengths[a]));
        double[] x = new double[slots.length];
        for (int a = 0; a < used.length; a++) {
            x[used[a]] = descent.x()[a] / lengths[a];
        }
        double intercept = options.intercept()
                ? sums.mean(Slots.TARGET) - Vectors.dot(x, Vectors.of(x.length, j -> sums.mean(slots[j])))
                : 0;
        return new LinearPredictor(intercept, new SparseVector(columns.toArray(Label[]::new), x, null));
    }

    /** Under the options' own λ. */
    public Result result(Census census) {
        double penalty = options.lasso().flatMap(Penalty::penalty).orElseThrow();
        LinearPredictor fitted = solve(penalty);
        double squares = sums.squares(fitted, 1);
        double targetSquares = sums.get(Slots.TARGET, Slots.TARGET).doubleValue();
        int kept = (int) Arrays.stream(fitted.x().realParts())
                .filter(value -> value != 0)
                .count();
        Optional<String> yesOrNo =
                Warnings.yesOrNoTarget(moments(Slots.TARGET)).filter(note -> options.family() == Family.GAUSSIAN);
        return new Result(
                census,
                Provenance.of(Route.SUMS, settled ? Read.ALL : Read.ROWS, sums.rowCount(), 0),
                kept,
                options.ridge().orElse(0.0),
                List.of(),
                Scalar.real(fitted.intercept()),
                new Explicit(fitted.x()),
                SparseVector.EMPTY,
                targetSquares == 0 ? 0 : Math.sqrt(squares / targetSquares),
                settled ? 0 : 1,
                FitStatistics.withoutInference(
                                1 - squares / product(Slots.TARGET, Slots.TARGET),
                                "the lasso biases the solution. Solve without it.")
                        .with(Statistic.LASSO, penalty)
                        .with(
                                Statistic.LEADING,
                                LeadingColumns.of(
                                        fitted.x(), j -> moments(slots[j]).spread(), options.view())),
                settled
                        ? List.of()
                        : List.of(
                                "The lasso did not settle, as some columns are nearly equal. Add a small ridge, or leave one out."),
                Stream.concat(
                                Stream.of("The lasso keeps " + kept + " of " + slots.length
                                        + " columns. It has no standard errors."),
                                yesOrNo.stream())
                        .toList());
    }
}
