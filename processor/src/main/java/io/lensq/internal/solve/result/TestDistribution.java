package io.lensq.internal.solve.result;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.ErrorKind;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * What an estimate over its standard error is compared with.
 *
 * @param freedom ν: the rows less the rank, or the clusters less 1
 * @param normal whether ν plays no part in a test that is made once, as under a family
 * @param units the rows, or the clusters
 * @param planned how many of those a sequential test is tuned to
 */
public record TestDistribution(ErrorKind errors, long freedom, boolean normal, long units, Optional<Long> planned) {
    /** A sequential interval is narrowest at its planned size for this α, whatever its own level. */
    private static final double TUNED_ALPHA = 0.05;

    static TestDistribution read(ByteReader in, long freedom) {
        return new TestDistribution(
                ErrorKind.valueOf(in.text()),
                freedom,
                in.bool(),
                in.count(),
                Optional.of(in.count()).filter(count -> count > 0));
    }

    /** Leaves out ν. */
    void write(ByteWriter out) {
        out.text(errors.name()).bool(normal).count(units).count(planned.orElse(0L));
    }

    public TestDistribution with(ErrorKind kind, long otherFreedom, long otherUnits) {
        return new TestDistribution(kind, otherFreedom, normal, otherUnits, planned);
    }

    /** The standard errors on each side of an interval; infinite if it is unbounded. */
    public double criticalValue(double level) {
        if (planned.isPresent()) {
            return sequential(1 - level, planned.get());
        }
        return normal ? NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2) : student(level);
    }

    double student(double level) {
        return TDistribution.of((double) freedom).inverseSurvivalProbability((1 - level) / 2);
    }

    /** Lindon, Ham, Tingley and Bojinov, "Anytime-valid linear models". */
    private double sequential(double alpha, long size) {
        double g = (double) size / (-2 * Math.log(TUNED_ALPHA) + Math.log(1 - 2 * Math.log(TUNED_ALPHA)));
        double r = g / (g + (double) units);
        double oneLessQ = -Math.expm1(Math.log(alpha * alpha * r) / (double) (freedom + 1));
        double gap = (double) units / (g + (double) units) - oneLessQ;
        return gap > 0 && freedom > 0 ? Math.sqrt((double) freedom * oneLessQ / gap) : Double.POSITIVE_INFINITY;
    }
}
