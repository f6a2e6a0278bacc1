package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.options.Family;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the {@link FitStatistics} of an estimate from its spectrum. */
final class StatisticsBuilder {
    /** Right singular vectors that must be formed for a wide model take at most 80 MB. */
    private static final long MAX_FORMED_CELLS = 10_000_000;

    /** With more columns, naming the dependent ones would cost a sample as much as its solve. */
    private static final int MAX_COLUMNS_OF_SAMPLE = 500;

    private final Estimate estimate;
    private final SolveOptions options;
    private final Scaling scaling;
    private final Spectrum kept;
    private final long freedom;
    private final IndicatorSets sets;
    private final Dependences dependences;

    StatisticsBuilder(Estimate estimate, SolveOptions options) {
        this.estimate = estimate;
        this.options = options;
        this.scaling = estimate.scaling();
        this.kept = estimate.kept();
        this.freedom = estimate.design().freeRows() - kept.size();
        this.sets = new IndicatorSets(scaling, options);
        this.dependences = findsDependences() ? Dependences.of(scaling, kept, sets) : Dependences.NONE;
    }

    private boolean findsDependences() {
        return !isTruncated()
                && kept.size() > 0
                && kept.rank() < scaling.columnCount()
                && (kept.side() == Spectrum.Side.RIGHT || (freedom > 0 && formsRightVectors()))
                && (scaling.read() == Read.ALL || scaling.columnCount() <= MAX_COLUMNS_OF_SAMPLE);
    }

    private boolean isTruncated() {
        Decomposition found = estimate.decomposition();
        return kept.size() < found.spectrum().size()
                || found.algorithm() == Decomposition.Algorithm.GRAM_INCOMPLETE
                || found.algorithm() == Decomposition.Algorithm.KRYLOV;
    }

    private boolean formsRightVectors() {
        return (long) estimate.design().columns() * kept.size() <= MAX_FORMED_CELLS;
    }

    IndicatorSets sets() {
        return sets;
    }

    /** Without the constant ones. */
    List<Label> dependentColumns() {
        return dependences.columns(sets);
    }

    FitStatistics statistics(SparseVector x) {
        FitStatistics fit = FitStatistics.withoutInference(rSquared(), "")
                .with(
                        Statistic.LEADING,
                        LeadingColumns.of(x, j -> scaling.moments(j).spread(), options.view()));
        if (scaling.read() == Read.ALL) {
            fit = fit.with(
                    Statistic.NOT_ESTIMABLE,
                    Stream.concat(dependentColumns().stream(), scaling.constantColumns().stream())
                            .sorted()
                            .toArray(Label[]::new));
        }
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return fit.withoutInference(obstacle.get());
        }
        fit = fit.with(Statistic.DEGREES_OF_FREEDOM, Math.max(0, freedom));
        if (kept.side() == Spectrum.Side.LEFT && freedom > 0 && !formsRightVectors()) {
            return fit.withoutInference("the model has too many columns.");
        }
        // A family's variance follows from its mean, and so needs no spare row.
        if (options.family() != Family.GAUSSIAN) {
            return fit.with(inference(1));
        }
        if (freedom <= 0) {
            return fit.withoutInference("the fit is exact, so no row is left to estimate the noise from.");
        }
        double sigma = estimate.misfit() / scaling.targetScale() / Math.sqrt((double) freedom);
        return fit.with(Statistic.RESIDUAL_STANDARD_ERROR, sigma).with(inference(sigma));
    }

    private @Nullable Double rSquared() {
        return scaling.targetIsFlat()
                ? null
                : 1
                        - Math.pow(
                                estimate.misfit()
                                        / Vectors.norm(estimate.design().target()),
                                2);
    }

    private Optional<String> obstacle() {
        if (scaling.read() != Read.ALL) {
            return Optional.of("the solution is an estimate, and not exact.");
        }
        if (estimate.design().width() == 2) {
            return Optional.of("the model is complex.");
        }
        if (estimate.damping() > 0) {
            return Optional.of("a ridge biases the solution. Solve with ridge 0.");
        }
        return isTruncated()
                ? Optional.of("singular values were dropped, which biases the solution.")
                : Optional.empty();
    }

    private Inference inference(double sigma) {
        Map<Label, Integer> positions = new TreeMap<>();
        IntStream.range(0, scaling.columnCount()).forEach(j -> positions.put(scaling.label(j), j));
        Dependences all = dependences;
        for (Label column : scaling.constantColumns()) {
            positions.put(column, -1);
            all = all.and(column, scaling.mean(column).abs());
        }
        Label[] columns = positions.keySet().toArray(Label[]::new);
        int[] position = positions.values().stream().mapToInt(j -> j).toArray();
        Dense right = kept.right();
        return Inference.classical(
                new TestDistribution(
                        ErrorKind.CLASSICAL,
                        Math.max(0, freedom),
                        options.family() != Family.GAUSSIAN,
                        scaling.rowCount(),
                        options.sequential()),
                sigma,
                columns,
                Vectors.of(
                        columns.length,
                        j -> options.intercept() ? scaling.mean(columns[j]).re() : 0),
                options.intercept() ? 1 / scaling.mass() : 0,
                Dense.of(
                        columns.length,
                        kept.size(),
                        (j, l) -> position[j] < 0
                                ? 0
                                : right.get(position[j], l) * (scaling.unit(position[j]) / kept.value(l))),
                all);
    }
}
