package io.lensq.connection.report;

import io.lensq.avro.Statistics;
import java.util.Objects;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** The kind of a solution's standard errors, and how many of them its 95% intervals span. */
public record StandardErrors(Statistics statistics) {
    /** An earlier release had only classical errors, and does not name them. */
    public String name() {
        return Objects.requireNonNullElse(statistics.getErrors(), "classical");
    }

    /** Those of t; null where tests are normal. */
    @Nullable
    Double degreesOfFreedom() {
        Number degrees = statistics.getErrors() == null
                ? statistics.getDegreesOfFreedom()
                : statistics.getTestDegreesOfFreedom();
        return degrees == null ? null : degrees.doubleValue();
    }

    /** Of t or z, for a coefficient that is 0. */
    ContinuousDistribution distribution() {
        Double degrees = degreesOfFreedom();
        return degrees == null || degrees <= 0 ? NormalDistribution.of(0, 1) : TDistribution.of(degrees);
    }

    /** Infinite while a sequential interval is unbounded. */
    public double criticalValue() {
        if (statistics.getCriticalValue() != null) {
            return statistics.getCriticalValue();
        }
        return statistics.getSequential() != null
                ? Double.POSITIVE_INFINITY
                : distribution().inverseSurvivalProbability(0.025);
    }

    /** As in "clustered, 48 clusters; a 95% interval is ±2.012 of them". */
    public String description() {
        double critical = criticalValue();
        return name()
                + (statistics.getClusters() == null ? "" : ", " + Numbers.count(statistics.getClusters(), "cluster"))
                + (statistics.getSequential() == null
                        ? "; a 95% interval is "
                        : "; a sequential 95% interval, planned for " + Numbers.count(statistics.getSequential())
                                + ", is ")
                + (Double.isFinite(critical) ? "±" + Numbers.rounded(critical, 4) + " of them" : "still unbounded");
    }
}
