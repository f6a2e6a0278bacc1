package io.lensq.follow.monitor;

/** The error of recent predictions: of all until there are {@link #MEMORY}, and exponentially weighted from then. */
final class RunningError {
    /** With normal errors, an RMS over a thousand is steady to about 2%, and a drift shows within a few hundred. */
    static final int MEMORY = 1000;

    private ErrorMeasure measure = ErrorMeasure.RMS;
    private int count;
    private double meanLoss;

    /** It starts afresh when the model has changed its family. */
    synchronized void add(ErrorMeasure by, double prediction, double target) {
        if (by != measure) {
            measure = by;
            count = 0;
            meanLoss = 0;
        }
        count = Math.min(MEMORY, count + 1);
        // An infinite loss would never fade.
        double loss = by.loss(prediction, target);
        meanLoss += ((loss < Double.MAX_VALUE ? loss : Double.MAX_VALUE) - meanLoss) / count;
    }

    synchronized ErrorMeasure measure() {
        return measure;
    }

    /** NaN before the first prediction, and for any other measure than the present one. */
    synchronized double value(ErrorMeasure by) {
        return count == 0 || by != measure ? Double.NaN : measure.figure(meanLoss);
    }
}
