package io.lensq.follow.monitor;

import io.lensq.client.internal.predict.Link;

/** How predictions are judged, which follows from their model's family. Their order is stored, so add only at the end. */
public enum ErrorMeasure {
    RMS("rms.error", "RMS error") {
        @Override
        double loss(double prediction, double target) {
            return (prediction - target) * (prediction - target);
        }

        @Override
        double figure(double meanLoss) {
            return Math.sqrt(meanLoss);
        }
    },
    LOG_LOSS("log.loss", "log loss") {
        @Override
        double loss(double probability, double target) {
            return -target * log(probability) - (1 - target) * log(1 - probability);
        }
    },
    POISSON_DEVIANCE("mean.deviance", "mean deviance") {
        @Override
        double loss(double mean, double count) {
            return 2 * (count * (log(count) - log(mean)) - (count - mean));
        }
    };

    /** A probability that was rounded to 0 or 1 would have an infinite loss. */
    private static final double LEAST = 1e-15;

    private final String metric;
    private final String words;

    ErrorMeasure(String metric, String words) {
        this.metric = metric;
        this.words = words;
    }

    public static ErrorMeasure of(Link link) {
        return switch (link) {
            case IDENTITY -> RMS;
            case LOGIT -> LOG_LOSS;
            case LOG -> POISSON_DEVIANCE;
        };
    }

    abstract double loss(double prediction, double target);

    /** The figure to show. */
    double figure(double meanLoss) {
        return meanLoss;
    }

    String metric() {
        return metric;
    }

    String words() {
        return words;
    }

    private static double log(double value) {
        return Math.log(Math.max(value, LEAST));
    }
}
