package io.lensq.internal.options;

import java.util.Locale;

/**
 * The distribution of the target, with its canonical link. η is the linear predictor and μ the mean. Nothing else
 * knows one family from another.
 */
public enum Family {
    GAUSSIAN("any number") {
        @Override
        public boolean allows(double target) {
            return true;
        }

        @Override
        public double link(double mean) {
            return mean;
        }

        @Override
        public double mean(double eta) {
            return eta;
        }

        @Override
        public double variance(double mean) {
            return 1;
        }

        @Override
        public double deviance(double target, double eta) {
            return (target - eta) * (target - eta);
        }

        @Override
        public double startingMean(double target) {
            return target;
        }
    },
    BINOMIAL("from 0 to 1; give a share, with the trials as its weight") {
        @Override
        public boolean allows(double target) {
            return target >= 0 && target <= 1;
        }

        @Override
        public double link(double mean) {
            return Math.log(mean / (1 - mean));
        }

        @Override
        public double mean(double eta) {
            return 1 / (1 + Math.exp(-eta));
        }

        @Override
        public double variance(double mean) {
            return Math.max(LEAST_VARIANCE, mean * (1 - mean));
        }

        @Override
        public double deviance(double target, double eta) {
            double logLoss = Math.log(1 + Math.exp(-Math.abs(eta))) + Math.max(eta, 0) - target * eta;
            return 2 * (logLoss + timesLog(target) + timesLog(1 - target));
        }

        @Override
        public double startingMean(double target) {
            return (target + 0.5) / 2;
        }
    },
    POISSON("0 or more, never negative") {
        @Override
        public boolean allows(double target) {
            return target >= 0;
        }

        @Override
        public double link(double mean) {
            return Math.log(mean);
        }

        @Override
        public double mean(double eta) {
            return Math.exp(eta);
        }

        @Override
        public double variance(double mean) {
            return Math.max(LEAST_VARIANCE, mean);
        }

        @Override
        public double deviance(double target, double eta) {
            return 2 * (timesLog(target) - target * eta - target + Math.exp(eta));
        }

        @Override
        public double startingMean(double target) {
            return target + 0.1;
        }
    };

    /** A working response divides by the variance. */
    private static final double LEAST_VARIANCE = 1e-30;

    private final String range;

    Family(String range) {
        this.range = range;
    }

    public abstract boolean allows(double target);

    /** η for a μ. */
    public abstract double link(double mean);

    /** μ for an η. */
    public abstract double mean(double eta);

    /** Under a canonical link this is also dμ/dη, and so the working weight. */
    public abstract double variance(double mean);

    /** Of one row of weight 1. */
    public abstract double deviance(double target, double eta);

    /** A μ near the target whose link is finite. */
    public abstract double startingMean(double target);

    /** Completes "the target must be". */
    public String range() {
        return range;
    }

    private static double timesLog(double x) {
        return x == 0 || x == 1 ? 0 : x * Math.log(x);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
