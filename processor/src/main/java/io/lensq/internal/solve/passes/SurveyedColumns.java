package io.lensq.internal.solve.passes;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.passes.ColumnMoments;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.solve.design.Moments;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the survey found of the columns of all shards, and what centring and scaling need of them. */
final class SurveyedColumns {
    /** Within these sizes, products and coefficients stay far inside the range of a float. */
    private static final double FLOAT_RANGE = 1e8;

    /** Centring a column whose mean is so many spreads cancels 3 of a float's 7 digits. */
    private static final double FLOAT_OFFSET = 1e3;

    final ColumnNumbering numbering;
    final Label[] labels;
    /** Whether there is an intercept. */
    final boolean centred;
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
    final long longestRow;
    final double mass;
    final Moments targetMoments;
    final double targetMean;
    final double targetSquares;
    final double rawTargetSquares;
    private final ColumnMoments entries;
    private final double[] firstRows;
    private final boolean standardized;
    private boolean suitsFloats = true;
    private boolean inRange = true;

    SurveyedColumns(List<ColumnSurvey.Result> surveys, long longestRow, SolveOptions options) {
        this.longestRow = longestRow;
        numbering = new ColumnNumbering(surveys);
        labels = numbering.labels();
        centred = options.intercept();
        entries = ColumnMoments.zeros(labels.length);
        firstRows = Vectors.of(labels.length, j -> Double.POSITIVE_INFINITY);
        ColumnMoments target = ColumnMoments.zeros(1);
        for (int shard = 0; shard < surveys.size(); shard++) {
            target.add(0, surveys.get(shard).target(), 0);
            add(surveys.get(shard), numbering.ofShard(shard));
        }
        rows = (long) target.counts()[0];
        mass = target.masses()[0];
        standardized = options.standardize();
        targetMoments = momentsOf(target, 0);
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

    private void add(ColumnSurvey.Result survey, int[] numbers) {
        for (int j = 0; j < numbers.length; j++) {
            if (survey.moments().counts()[j] > 0) {
                entries.add(numbers[j], survey.moments(), j);
                firstRows[numbers[j]] = Math.min(firstRows[numbers[j]], survey.firstRows()[j]);
            }
        }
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

    /** The standard deviation. */
    double spread(int j) {
        return momentsOf(entries, j).spread();
    }

    boolean varies(int j) {
        return squares[j] > 0;
    }

    /** The rows that have the column. */
    double count(int j) {
        return entries.counts()[j];
    }

    /** Stands for the column's first row in a random order. */
    double firstRow(int j) {
        return firstRows[j];
    }

    /** The mean of a column that every row has, which can be taken from its entries; else 0. */
    double shift(int j) {
        return count(j) == (double) rows ? means[j] : 0;
    }

    /** A centred column's product with a vector, from that of the column as it is stored and the vector's sum. */
    double centredProduct(int j, double product, double sum) {
        return varies(j) ? product - means[j] * sum : 0;
    }

    /** Divides each entry by what {@code standardize} divides its column by. */
    double[] inUserUnits(double[] vector) {
        return Vectors.of(size(), j -> varies(j) ? vector[j] / Math.sqrt(penalties[j]) : 0);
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
        int[] places = numbering.placesIn(vector.labels());
        return Vectors.of(size(), j -> places[j] == ColumnNumbering.GONE || !varies(j) ? 0 : vector.re(places[j]));
    }
}
