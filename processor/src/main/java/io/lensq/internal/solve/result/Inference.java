package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.sums.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The uncertainty of a solution. The covariance of its coefficients is σ²·FFᵀ. Under classical errors F = V·Σ⁻¹, from the
 * singular values and vectors of the centred rows.
 *
 * @param sigma the residual standard error under classical Gaussian errors, and otherwise 1
 * @param columns in label order, with those that were left out as constant
 * @param means what centring took from each column; 0 without an intercept
 * @param leverageOfMean 1 over the rows' weights in all; 0 without an intercept
 * @param factor F, a row for each column; with no rows if it is too large to keep
 * @param whyNoInterval a sentence's end; empty if a prediction has an interval
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Inference(
        TestDistribution tests,
        double sigma,
        Label[] columns,
        double[] standardErrors,
        double interceptStandardError,
        double[] means,
        double leverageOfMean,
        Dense factor,
        Dependences dependences,
        String whyNoInterval) {
    private static final Format FORMAT = new Format("covariance of a solution", 1);

    /** The covariance is stored with each solution. That of the widest sums takes 32 MB. */
    private static final long MAX_FACTOR_CELLS = (long) Sums.MAX_COLUMNS * Sums.MAX_COLUMNS;

    static Inference classical(
            TestDistribution tests,
            double sigma,
            Label[] columns,
            double[] means,
            double leverageOfMean,
            Dense factor,
            Dependences dependences) {
        return new Inference(
                tests,
                sigma,
                columns,
                lengthsOfRows(factor, sigma),
                sigma * Math.hypot(Math.sqrt(leverageOfMean), Vectors.norm(factor.transposeTimes(means))),
                means,
                leverageOfMean,
                (long) factor.rows() * factor.columns() <= MAX_FACTOR_CELLS ? factor : new Dense(0, 0),
                dependences,
                tests.normal() ? "a prediction under this family is a mean, and no normal noise lies around it." : "");
    }

    private static double[] lengthsOfRows(Dense factor, double sigma) {
        return Vectors.of(
                factor.rows(), j -> sigma * Vectors.norm(Vectors.of(factor.columns(), l -> factor.get(j, l))));
    }

    /** This one with another covariance, whose factor is given. */
    public Inference withCovariance(TestDistribution other, Dense otherFactor, double otherInterceptError) {
        return new Inference(
                other,
                1,
                columns,
                lengthsOfRows(otherFactor, 1),
                otherInterceptError,
                means,
                leverageOfMean,
                otherFactor,
                dependences,
                whyNoInterval.isEmpty()
                        ? "the errors are " + other.errors()
                                + ", so the noise of a new row is not known. Solve with errors classical."
                        : whyNoInterval);
    }

    /** This one with another σ and ν, as when effects have taken degrees of freedom. */
    public Inference withNoise(double otherSigma, long freedom) {
        return classical(
                tests.with(tests.errors(), freedom, tests.units()),
                otherSigma,
                columns,
                means,
                leverageOfMean,
                factor,
                dependences);
    }

    /** As a model with absorbed effects has it: with no error of the intercept, and with the columns that the effects explain. */
    public Inference besideEffects(List<Label> explained) {
        Dependences all = dependences;
        for (Label column : explained) {
            all = all.and(column, 1);
        }
        return new Inference(
                tests,
                sigma,
                columns,
                standardErrors,
                0,
                new double[0],
                0,
                factor,
                all,
                "the absorbed effects have no standard errors.");
    }

    public boolean hasIntercept() {
        return leverageOfMean > 0;
    }

    boolean isFinite() {
        return Double.isFinite(sigma + interceptStandardError)
                && Arrays.stream(standardErrors).allMatch(Double::isFinite);
    }

    /** Whether the column was fitted, as an effect or the offset was not. */
    public boolean covers(Label column) {
        return Arrays.binarySearch(columns, column) >= 0;
    }

    /** 0 for a column that the model does not have. */
    public double standardError(Label column) {
        int j = Arrays.binarySearch(columns, column);
        return j < 0 ? 0 : standardErrors[j];
    }

    /**
     * The standard error of a combination of the coefficients.
     *
     * @throws SolveException if the data cannot tell that combination
     */
    public double standardErrorOf(SparseVector combination) {
        List<Label> dependent =
                dependences.brokenBy(column -> combination.get(column).re(), 0);
        if (!dependent.isEmpty()) {
            throw new SolveException("The data cannot tell this contrast, as " + Wording.names(dependent)
                    + (dependent.size() == 1 ? " does not vary by itself." : " depend on each other.")
                    + " Compare one level with another, or leave a column out.");
        }
        Function<String, SolveException> refusal =
                reason -> new SolveException("The contrast has no standard error: " + reason);
        return sigma * Vectors.norm(factor.transposeTimes(byPlace(combination, refusal)));
    }

    /** A warning if no row of the data is like this one, in that it breaks a dependence between the columns. */
    public Optional<String> brokenDependence(SparseVector features) {
        if (means.length < columns.length || columns.length == 0) {
            return Optional.empty();
        }
        List<Label> broken = dependences.brokenBy(
                column ->
                        features.get(column).re() - (covers(column) ? means[Arrays.binarySearch(columns, column)] : 0),
                1);
        return broken.isEmpty()
                ? Optional.empty()
                : Optional.of("In every row of the data, " + Wording.names(broken)
                        + (broken.size() == 1 ? " has one value" : " depend on each other")
                        + ". This row breaks that dependence, so the data cannot tell its prediction.");
    }

    /**
     * Half the width of the prediction interval of a new row of weight 1.
     *
     * @throws SolveException if there is none for this row
     */
    public double halfWidth(SparseVector features, double level) {
        if (!whyNoInterval.isEmpty()) {
            throw noInterval(whyNoInterval);
        }
        double[] centred = Vectors.plus(byPlace(features, Inference::noInterval), -1, means);
        brokenDependence(features).ifPresent(warning -> {
            throw noInterval("the row is unlike the data. " + warning);
        });
        return sigma
                * Math.hypot(Math.sqrt(1 + leverageOfMean), Vectors.norm(factor.transposeTimes(centred)))
                * tests.student(level);
    }

    private double[] byPlace(SparseVector values, Function<String, SolveException> refusal) {
        if (factor.rows() < columns.length) {
            throw refusal.apply("the model has too many columns to keep their covariance.");
        }
        double[] placed = new double[columns.length];
        for (int k = 0; k < values.size(); k++) {
            int j = Arrays.binarySearch(columns, values.label(k));
            if (values.im(k) != 0) {
                throw refusal.apply("the values are complex.");
            }
            if (j >= 0) {
                placed[j] = values.re(k);
            } else if (values.re(k) != 0) {
                throw refusal.apply("no row has the column \"" + values.label(k)
                        + "\" as a feature, so nothing is known of its effect.");
            }
        }
        return placed;
    }

    public static SolveException noInterval(String reason) {
        return new SolveException("There is no prediction interval: " + reason);
    }

    /**
     * The version, ν, and the fields from σ to the factor, which is its two sizes and then its columns. Release 1.1.0 ends
     * there. The rest of the tests and the last two fields follow.
     */
    public byte[] toBytes() {
        ByteWriter out = FORMAT.writer().count(tests.freedom()).f64(sigma).labels(columns.length, columns);
        out.array(standardErrors).f64(interceptStandardError).array(means).f64(leverageOfMean);
        out.count(factor.rows()).count(factor.columns());
        for (int l = 0; l < factor.columns(); l++) {
            out.numbers(factor.rows(), factor.column(l));
        }
        tests.write(out);
        return out.list(dependences.vectors(), ByteWriter::vector)
                .text(whyNoInterval)
                .toArray();
    }

    public static Inference fromBytes(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        long freedom = in.count();
        double sigma = in.f64();
        Label[] columns = in.labels();
        double[] standardErrors = in.array();
        double interceptError = in.f64();
        double[] means = in.array();
        double leverageOfMean = in.f64();
        Dense factor = new Dense(in.size(), in.size());
        for (int l = 0; l < factor.columns(); l++) {
            factor.setColumn(l, in.numbers(factor.rows()));
        }
        boolean more = in.hasMore();
        return new Inference(
                more
                        ? TestDistribution.read(in, freedom)
                        : new TestDistribution(ErrorKind.CLASSICAL, freedom, false, 0, Optional.empty()),
                sigma,
                columns,
                standardErrors,
                interceptError,
                means,
                leverageOfMean,
                factor,
                more ? new Dependences(in.list(ByteReader::vector)) : Dependences.NONE,
                more ? in.text() : "");
    }
}
