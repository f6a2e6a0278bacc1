package io.lensq.cli.portfolio;

import io.lensq.common.Failure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Weights, and how they and each asset would have done. Risk is the standard deviation of the daily return. */
record Portfolio(List<Asset> assets, long days, double risk, double meanReturn) {
    /** A net position below this share of the gross one is rounding error, or as good as. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final int CURVE_STEPS = 8;
    private static final double MOST_INVESTED = 2;

    record Asset(String ticker, double weight, double risk, double meanReturn) {}

    /** A multiple of the weights, with the rest in cash that earns nothing. */
    record Point(double invested, double risk, double meanReturn) {}

    /**
     * Scales the coefficients of the regression of 1 on the returns, which are a positive multiple of the best
     * holdings, so that they sum to 1; or, if {@code gross}, so that their sizes do.
     */
    static Portfolio of(Returns returns, double[] coefficients, boolean gross) {
        double total = total(coefficients, gross);
        double[] weights = Arrays.stream(coefficients).map(x -> x / total).toArray();
        Performance whole = new Performance();
        Performance[] each = new Performance[weights.length];
        Arrays.setAll(each, j -> new Performance());
        returns.forEachDay(day -> {
            double sum = 0;
            for (int j = 0; j < day.length; j++) {
                each[j].add(day[j]);
                sum += weights[j] * day[j];
            }
            whole.add(sum);
        });
        List<Asset> assets = IntStream.range(0, weights.length)
                .mapToObj(j -> new Asset(returns.tickers().get(j), weights[j], each[j].risk(), each[j].meanReturn()))
                .toList();
        return new Portfolio(assets, whole.days(), whole.risk(), whole.meanReturn());
    }

    private static double total(double[] coefficients, boolean gross) {
        double net = Arrays.stream(coefficients).sum();
        double sizes = Arrays.stream(coefficients).map(Math::abs).sum();
        if (sizes == 0) {
            throw Failure.of("Every mean return is 0, so no portfolio beats cash. Check that the file holds prices.");
        }
        if (!gross && net <= NEGLIGIBLE * sizes) {
            throw Failure.of((net < -NEGLIGIBLE * sizes
                            ? "The best portfolio is net short: scaled to sum to 1, it would turn into the worst."
                            : "The best portfolio is short as much as it is long, so its weights cannot sum to 1.")
                    + " Pass --gross to have the weights' sizes sum to 1 instead.");
        }
        return gross ? sizes : net;
    }

    /** The most return for each level of risk. */
    List<Point> curve() {
        return IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(step -> MOST_INVESTED * step / CURVE_STEPS)
                .mapToObj(invested -> new Point(invested, invested * risk, invested * meanReturn))
                .toList();
    }
}
