package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.passes.ColumnMoments;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns of all shards under one numbering, in label order, with what centring and scaling need of them. */
final class SurveyedColumns {
    /** Within these sizes, products and coefficients stay far inside the range of a float. */
    private static final double FLOAT_RANGE = 1e8;

    /** Centring a column whose mean is so many spreads cancels 3 of a float's 7 digits. */
    private static final double FLOAT_OFFSET = 1e3;

    final Label[] labels;
    /** For each shard, the number here of each of its columns; -1 for one that no row has any more. */
    final int[][] numbers;
    /** What centring takes from each column; 0 without an intercept. */
    final double[] means;
    /** Each centred column's weighted sum of squares. It is 0 for one that can explain nothing. */
    final double[] squares;
    /** A ridge of 1 adds this to that. */
    final double[] penalties;
    /**
     * The least that the preconditioner adds to the squares. The rare columns of one row would otherwise each step as if
     * it alone had to fit that row, and on word counts a small ridge would take twice the passes.
     */
    final double[] damping;

    /** Where the search for a ridge starts: half the likely one, since most models explain more than half. */
    final double startingRidge;

    final long rows;
    final double mass;
    final double targetMean;
    final double targetSquares;
    final double rawTargetSquares;
    private final ColumnMoments entries;
    private final boolean standardized;
    private boolean suitsFloats = true;
    private boolean inRange = true;

    SurveyedColumns(List<PassReport.Survey> surveys, SolveOptions options) {
        labels = surveys.stream()
                .flatMap(survey -> IntStream.range(0, survey.columns().size())
                        .filter(j -> survey.moments().counts()[j] > 0)
                        .mapToObj(survey.columns()::get))
                .distinct()
                .sorted()
                .toArray(Label[]::new);
        Map<Label, Integer> numbering = new HashMap<>(2 * labels.length);
        for (Label label : labels) {
            numbering.put(label, numbering.size());
        }
        numbers = surveys.stream()
                .map(survey -> survey.columns().stream()
                        .mapToInt(label -> numbering.getOrDefault(label, -1))
                        .toArray())
                .toArray(int[][]::new);
        entries = ColumnMoments.zeros(labels.length);
        ColumnMoments target = ColumnMoments.zeros(1);
        for (int shard = 0; shard < numbers.length; shard++) {
            target.add(0, surveys.get(shard).target(), 0);
            for (int j = 0; j < numbers[shard].length; j++) {
                entries.add(numbers[shard][j], surveys.get(shard).moments(), j);
            }
        }
        rows = (long) target.counts()[0];
        mass = target.masses()[0];
        standardized = options.standardize();
        Moments targetMoments = momentsOf(target, 0);
        targetMean = options.intercept() ? targetMoments.mean().re() : 0;
        targetSquares = squaresOf(targetMoments, options);
        rawTargetSquares = target.squares()[0] + mass * target.means()[0] * target.means()[0];
        means = new double[labels.length];
        squares = new double[labels.length];
        penalties = new double[labels.length];
        for (int j = 0; j < labels.length; j++) {
            Moments moments = momentsOf(entries, j);
            means[j] = options.intercept() ? moments.mean().re() : 0;
            squares[j] = squaresOf(moments, options);
            penalties[j] = standardized ? Math.pow(moments.standardUnit(), 2) : 1;
            inRange &= Math.abs(entries.means()[j]) + Math.sqrt(entries.squares()[j]) > 1e-100;
        }
        suitsFloats &= isModerate(mass / (double) rows);
        startingRidge = likelyRidge() / 2;
        double rowLength = Arrays.stream(entries.counts()).sum() / (double) rows;
        // The second bound is in the column's own unit, so that one of small entries is not held back.
        damping = Vectors.of(
                size(), j -> Math.min(startingRidge * penalties[j], rowLength * squares[j] / entries.counts()[j]));
    }

    /** Over all rows, with 0 for those that have no entry. */
    private Moments momentsOf(ColumnMoments nonZero, int j) {
        double share = nonZero.counts()[j] == (double) rows ? 1 : Math.min(1, nonZero.masses()[j] / mass);
        double mean = nonZero.means()[j];
        return Moments.of(
                Scalar.real(share * mean), Math.sqrt(nonZero.squares()[j] / mass + share * (1 - share) * mean * mean));
    }

    private double squaresOf(Moments moments, SolveOptions options) {
        if (options.intercept() && moments.isConstant()) {
            return 0;
        }
        double size = options.intercept()
                ? moments.spread()
                : Math.hypot(moments.spread(), moments.mean().re());
        suitsFloats &= isModerate(size) && moments.mean().abs() <= FLOAT_OFFSET * size;
        inRange &= mass * size * size < 1e280;
        return mass * size * size;
    }

    private static boolean isModerate(double size) {
        return size < FLOAT_RANGE && size > 1 / FLOAT_RANGE;
    }

    int size() {
        return labels.length;
    }

    /** The columns of all shards together, with one that several have counted for each. */
    long sizeOnShards() {
        return Arrays.stream(numbers).mapToLong(own -> own.length).sum();
    }

    boolean suitsFloats() {
        return suitsFloats;
    }

    boolean isInRange() {
        return inRange;
    }

    List<Label> constantColumns() {
        return IntStream.range(0, size())
                .filter(j -> squares[j] == 0)
                .mapToObj(j -> labels[j])
                .toList();
    }

    /**
     * The best ridge if the columns explain half of the target, and all alike: the mean squared length of a row. A column
     * of far larger entries than most counts as an ordinary one, since no ridge will matter to it.
     */
    private double likelyRidge() {
        double[] scaled = Vectors.of(size(), j -> squares[j] == 0 ? 0 : squares[j] / penalties[j]);
        double[] ofOneEntry = IntStream.range(0, size())
                .filter(j -> scaled[j] > 0)
                .mapToDouble(j -> scaled[j] / entries.counts()[j])
                .sorted()
                .toArray();
        if (ofOneEntry.length == 0) {
            return 1;
        }
        double most = standardized ? Double.POSITIVE_INFINITY : 4 * ofOneEntry[ofOneEntry.length / 2];
        return Arrays.stream(scaled)
                .map(square -> Math.min(most, square / (double) rows))
                .sum();
    }

    /** A vector by label as one by number. Columns that are gone or constant get 0. */
    double[] numbered(SparseVector vector) {
        double[] values = new double[size()];
        for (int j = 0, k = 0; j < size() && k < vector.size(); ) {
            int order = labels[j].compareTo(vector.label(k));
            if (order == 0 && squares[j] > 0) {
                values[j] = vector.re(k);
            }
            j += order <= 0 ? 1 : 0;
            k += order >= 0 ? 1 : 0;
        }
        return values;
    }
}
