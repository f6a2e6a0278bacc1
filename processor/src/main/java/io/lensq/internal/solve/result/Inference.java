package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.SolveException;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The classical uncertainty of a least-squares solution. Its covariance is σ²·FFᵀ, where F = V·Σ⁻¹ comes from the
 * singular values and vectors of the centred rows.
 *
 * @param sigma the residual standard error
 * @param columns in label order, with those that were left out as constant
 * @param means what centring took from each column; 0 without an intercept
 * @param leverageOfMean 1 over the rows' weights in all; 0 without an intercept
 * @param factor F, a row for each column; with no rows if it is too large to keep
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Inference(
        long degreesOfFreedom,
        double sigma,
        Label[] columns,
        double[] standardErrors,
        double interceptStandardError,
        double[] means,
        double leverageOfMean,
        Dense factor) {
    private static final Format FORMAT = new Format("covariance of a solution", 1);

    public boolean hasIntercept() {
        return leverageOfMean > 0;
    }

    /** 0 for a column that the model does not have. */
    public double standardError(Label column) {
        int j = Arrays.binarySearch(columns, column);
        return j < 0 ? 0 : standardErrors[j];
    }

    /**
     * Half the width of the prediction interval of a new row of weight 1.
     *
     * @throws SolveException if there is none for this row
     */
    public double halfWidth(SparseVector features, double level) {
        if (factor.rows() < columns.length) {
            throw noInterval("the model has too many columns to keep their covariance.");
        }
        double[] centred = Vectors.of(means.length, j -> -means[j]);
        for (int k = 0; k < features.size(); k++) {
            int j = Arrays.binarySearch(columns, features.label(k));
            if (features.im(k) != 0) {
                throw noInterval("the values are complex.");
            }
            if (j >= 0) {
                centred[j] += features.re(k);
            } else if (features.re(k) != 0) {
                throw noInterval(
                        "no row has the column \"" + features.label(k) + "\", so nothing is known of its effect.");
            }
        }
        double spread = Math.hypot(Math.sqrt(1 + leverageOfMean), Vectors.norm(factor.transposeTimes(centred)));
        return sigma * spread * TDistribution.of((double) degreesOfFreedom).inverseSurvivalProbability((1 - level) / 2);
    }

    public static SolveException noInterval(String reason) {
        return new SolveException("There is no prediction interval: " + reason);
    }

    /** The version, then the fields in order. The factor is its two sizes, and then its columns. */
    public byte[] toBytes() {
        ByteWriter out = FORMAT.writer().count(degreesOfFreedom).f64(sigma).labels(columns.length, columns);
        out.array(standardErrors).f64(interceptStandardError).array(means).f64(leverageOfMean);
        out.count(factor.rows()).count(factor.columns());
        for (int l = 0; l < factor.columns(); l++) {
            out.numbers(factor.rows(), factor.column(l));
        }
        return out.toArray();
    }

    public static Inference fromBytes(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        return new Inference(
                in.count(), in.f64(), in.labels(), in.array(), in.f64(), in.array(), in.f64(), readFactor(in));
    }

    private static Dense readFactor(ByteReader in) {
        Dense factor = new Dense(in.size(), in.size());
        for (int l = 0; l < factor.columns(); l++) {
            factor.setColumn(l, in.numbers(factor.rows()));
        }
        return factor;
    }
}
