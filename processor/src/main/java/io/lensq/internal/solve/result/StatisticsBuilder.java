package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.fit.Estimate;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.spectrum.Decomposition;
import io.lensq.internal.solve.spectrum.Spectrum;
import io.lensq.internal.sums.Sums;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the {@link FitStatistics} of an estimate from its spectrum. */
record StatisticsBuilder(Estimate estimate, SolveOptions options) {
    /** The covariance is stored with each solution. That of the widest sums takes 32 MB. */
    private static final long MAX_FACTOR_CELLS = (long) Sums.MAX_COLUMNS * Sums.MAX_COLUMNS;

    /** Right singular vectors that must be formed for a wide model take at most 80 MB. */
    private static final long MAX_FORMED_CELLS = 10_000_000;

    FitStatistics statistics() {
        Double rSquared = rSquared();
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return FitStatistics.withoutInference(rSquared, obstacle.get());
        }
        long freedom = estimate.design().freeRows() - estimate.kept().size();
        if (freedom <= 0) {
            return new FitStatistics(
                    rSquared, 0L, null, "the fit is exact, so no row is left to estimate the noise from.");
        }
        if (estimate.kept().side() == Spectrum.Side.LEFT
                && (long) estimate.design().columns() * estimate.kept().size() > MAX_FORMED_CELLS) {
            return new FitStatistics(rSquared, freedom, null, "the model has too many columns.");
        }
        Inference inference = inference(freedom);
        boolean finite = Double.isFinite(inference.sigma() + inference.interceptStandardError())
                && Arrays.stream(inference.standardErrors()).allMatch(Double::isFinite);
        return finite
                ? new FitStatistics(rSquared, freedom, inference, "")
                : new FitStatistics(rSquared, freedom, null, "the standard errors are too large for a double.");
    }

    private @Nullable Double rSquared() {
        double unexplained =
                Math.pow(estimate.misfit() / Vectors.norm(estimate.design().target()), 2);
        return estimate.scaling().targetIsFlat() || !Double.isFinite(unexplained) ? null : 1 - unexplained;
    }

    private Optional<String> obstacle() {
        if (estimate.sketch().read() != Read.ALL) {
            return Optional.of("the solution is an estimate, and not exact.");
        }
        if (estimate.design().width() == 2) {
            return Optional.of("the model is complex.");
        }
        if (estimate.damping() > 0) {
            return Optional.of("a ridge biases the solution. Solve with ridge 0.");
        }
        Decomposition found = estimate.decomposition();
        return estimate.kept().size() < found.spectrum().size()
                        || found.algorithm() == Decomposition.Algorithm.GRAM_INCOMPLETE
                ? Optional.of("singular values were dropped, which biases the solution.")
                : Optional.empty();
    }

    private Inference inference(long freedom) {
        Scaling scaling = estimate.scaling();
        Map<Label, Integer> positions = new TreeMap<>();
        IntStream.range(0, scaling.columnCount()).forEach(j -> positions.put(scaling.label(j), j));
        scaling.constantColumns().forEach(column -> positions.put(column, -1));
        int[] position = positions.values().stream().mapToInt(j -> j).toArray();
        Spectrum kept = estimate.kept();
        Dense right = kept.right();
        Dense factor = Dense.of(
                position.length,
                kept.size(),
                (j, l) ->
                        position[j] < 0 ? 0 : right.get(position[j], l) * (scaling.unit(position[j]) / kept.value(l)));
        double[] means = Vectors.of(
                position.length,
                j -> position[j] < 0 || !options.intercept()
                        ? 0
                        : scaling.moments(position[j]).mean().re());
        double sigma = estimate.misfit() / scaling.targetScale() / Math.sqrt((double) freedom);
        double leverageOfMean = options.intercept() ? 1 / scaling.mass() : 0;
        return new Inference(
                freedom,
                sigma,
                positions.keySet().toArray(Label[]::new),
                Vectors.of(position.length, j -> sigma * Vectors.norm(Vectors.of(kept.size(), l -> factor.get(j, l)))),
                sigma * Math.hypot(Math.sqrt(leverageOfMean), Vectors.norm(factor.transposeTimes(means))),
                means,
                leverageOfMean,
                (long) factor.rows() * factor.columns() <= MAX_FACTOR_CELLS ? factor : new Dense(0, 0));
    }
}
