package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Solves with a {@code rank} or a {@code maxCondition} by passes. Each multiplies a few more vectors than are kept by
 * AᵀWA, which shrinks their error by the ratio of the first eigenvalue beyond them to the last that is kept.
 */
final class SubspaceIteration {
    private static final int SPARE = 8;
    /**
     * So many vectors of the start are random. The others may be exact and yet lack a direction, such as that of a new
     * topic with words of its own.
     */
    private static final int PROBES = 2;
    /** By then a probe has shown such a direction. */
    private static final int FEWEST_PASSES = 3;

    private static final double DEFAULT_TOLERANCE = 1e-3;
    /** The error is known to first order, so the passes aim below the tolerance. */
    private static final double MARGIN = 0.7;

    private final SubspaceScans scans;
    private final SurveyedColumns columns;
    private final SolveOptions options;
    private final PassCounter counter;
    private final PassMemory memory;
    private final UniformRandomProvider random;

    SubspaceIteration(
            Scans scans,
            SurveyedColumns columns,
            SolveOptions options,
            PassCounter counter,
            PassMemory memory,
            UniformRandomProvider random) {
        this.scans = new SubspaceScans(scans, columns, counter);
        this.columns = columns;
        this.options = options;
        this.counter = counter;
        this.memory = memory;
        this.random = random;
    }

    static int withSpare(int kept) {
        return kept + Math.max(SPARE, kept / 2);
    }

    PassesFit solve(Subspace start, Consumer<Subspace> found) {
        Dense basis = firstBasis(start);
        boolean rough = counter.allows(FEWEST_PASSES);
        while (true) {
            RitzPairs pairs = scans.pass(orthonormal(basis), rough);
            TruncatedSolution solution = TruncatedSolution.of(pairs, columns, options);
            if (isDone(solution)
                    || (counter.made() >= FEWEST_PASSES && pairs.areExact(solution.kept()))
                    || !counter.allows(1)) {
                found.accept(new Subspace(columns.labels, pairs.vectors(), columns.squares));
                return fit(solution);
            }
            basis = nextBasis(solution);
            rough = solution.isFarAboveRoundingOfFloats(options);
        }
    }

    private boolean isDone(TruncatedSolution solution) {
        return counter.made() >= FEWEST_PASSES
                && hasSpare(solution)
                && solution.error() <= MARGIN * options.tolerance().orElse(DEFAULT_TOLERANCE);
    }

    /** Without a vector beyond those kept, nothing shows where the spectrum is cut. */
    private boolean hasSpare(TruncatedSolution solution) {
        return solution.kept() + PROBES <= solution.pairs().size()
                || solution.pairs().size() == columns.size();
    }

    /** The start's vectors, and then probes. Those lie where the columns have changed since the start was found. */
    private Dense firstBasis(Subspace start) {
        int count = vectorsFor(options.rank()
                .filter(any -> options.maxCondition().isEmpty())
                .orElse(Math.min(
                        options.rank().orElse(Integer.MAX_VALUE),
                        Math.max(SPARE, start.vectors().columns() * 2 / 3))));
        int taken = Math.min(start.vectors().columns(), count - PROBES);
        int[] places = columns.numbering.placesIn(start.labels());
        double[] changes = columns.inUserUnits(Vectors.of(
                columns.size(),
                j -> Math.sqrt(Math.abs(
                        columns.squares[j] - (places[j] == ColumnNumbering.GONE ? 0 : start.squares()[places[j]])))));
        return Dense.of(columns.size(), count, (j, l) -> {
            if (l >= taken) {
                return l < count - PROBES ? noise() : noise() * changes[j];
            }
            return places[j] == ColumnNumbering.GONE ? 0 : start.vectors().get(places[j], l);
        });
    }

    /** Under {@code maxCondition} the number to keep shows only by and by, and more vectors are added for it. */
    private Dense nextBasis(TruncatedSolution solution) {
        Dense products = solution.pairs().products();
        if (solution.kept() + SPARE / 2 <= products.columns()) {
            return products;
        }
        int count = vectorsFor(solution.kept());
        return Dense.of(columns.size(), count, (j, l) -> l < products.columns() ? products.get(j, l) : noise());
    }

    private int vectorsFor(int kept) {
        int fitting = memory.vectors(columns);
        if (fitting < Math.min(columns.size(), (long) kept + PROBES)) {
            throw memory.tooManyVectors(kept);
        }
        return Math.min(Math.min(columns.size(), fitting), withSpare(Math.min(kept, columns.size())));
    }

    private double noise() {
        return random.nextDouble(-1, 1);
    }

    private static Dense orthonormal(Dense vectors) {
        Lapack.pivotedQr(vectors);
        return vectors;
    }

    private PassesFit fit(TruncatedSolution solution) {
        boolean unresolved = solution.fallsShortOf(options) && solution.leavesOutAColumn(columns);
        double error = unresolved || !hasSpare(solution) ? 1 : solution.error();
        List<String> warnings = new ArrayList<>();
        if (error > options.tolerance().orElse(DEFAULT_TOLERANCE)) {
            warnings.add(counter.shortfall() + "coefficientError is " + Wording.brief(error) + ". "
                    + remedy(solution, unresolved));
        } else if (solution.fallsShortOf(options) && options.rank().isPresent()) {
            warnings.add("rank is " + options.rank().get() + ", but the rows have rank " + solution.kept() + ".");
        }
        double[] x = Arrays.copyOf(solution.x(), columns.size() + 1);
        x[columns.size()] = columns.targetMean;
        double explained = solution.pairs().explainedSquares(solution.kept(), solution.ridge());
        return new PassesFit(
                Objective.leastSquares(columns),
                x,
                solution.ridge(),
                Math.max(0, columns.targetSquares - explained),
                error,
                solution.singularValues(),
                Optional.empty(),
                warnings,
                List.of());
    }

    private String remedy(TruncatedSolution solution, boolean unresolved) {
        if (unresolved) {
            return "Passes cannot resolve singular values below " + Wording.brief(RitzPairs.RESOLUTION)
                    + " of the largest. If the columns differ greatly in size, set standardize.";
        }
        String cut = "It is quicker, and better defined, to cut where the singular values fall steeply.";
        return solution.pairs().areExact(solution.kept())
                ? "Rounding hides the rest. " + cut
                : counter.remedy() + " " + cut;
    }
}
