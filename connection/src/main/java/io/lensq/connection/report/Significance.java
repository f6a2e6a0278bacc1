package io.lensq.connection.report;

/**
 * What a regression table says of one coefficient: its test against 0, and its 95% interval.
 *
 * @param statistic t or z
 * @param low infinite, as is {@code high}, while a sequential interval is unbounded
 */
public record Significance(double statistic, double p, double low, double high) {
    public double margin() {
        return (high - low) / 2;
    }

    /** Nobody reads more into a smaller p, and the model's assumptions would not bear it. */
    public String pText() {
        return p < 1e-4 ? "<0.0001" : Numbers.fixed(p, 4);
    }
}
