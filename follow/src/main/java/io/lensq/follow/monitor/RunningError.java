package io.lensq.follow.monitor;

/** The root mean square of recent errors: of all until there are {@link #MEMORY}, and exponentially weighted from then. */
final class RunningError {
    /** With normal errors, an RMS over a thousand is steady to about 2%, and a drift shows within a few hundred. */
    static final int MEMORY = 1000;

    private int count;
    private double meanSquare;

    synchronized void add(double error) {
        count = Math.min(MEMORY, count + 1);
        // An infinite square would never fade.
        meanSquare += (Math.min(error * error, Double.MAX_VALUE) - meanSquare) / count;
    }

    /** NaN before the first error. */
    synchronized double rms() {
        return count == 0 ? Double.NaN : Math.sqrt(meanSquare);
    }
}
