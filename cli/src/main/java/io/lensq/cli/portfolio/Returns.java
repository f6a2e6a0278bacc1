package io.lensq.cli.portfolio;

import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The simple returns of a table of prices, on the days that have them all. They are worked out anew at each pass. */
final class Returns {
    /** The rows of a table of prices, with NaN for a missing one. */
    interface Prices {
        void forEachRow(Consumer<double[]> sink);
    }

    private final List<String> tickers;
    private final Prices prices;
    private final boolean newestFirst;

    Returns(List<String> tickers, Prices prices, boolean newestFirst) {
        this.tickers = tickers;
        this.prices = prices;
        this.newestFirst = newestFirst;
    }

    List<String> tickers() {
        return tickers;
    }

    /** Returns the number of days that were passed over for a missing price. */
    long forEachDay(Consumer<double[]> sink) {
        AtomicLong skipped = new AtomicLong();
        prices.forEachRow(new Consumer<>() {
            private double @Nullable [] above;
            private long row;

            @Override
            public void accept(double[] prices) {
                requirePositive(prices, ++row);
                if (above != null) {
                    double[] returns = newestFirst ? between(prices, above) : between(above, prices);
                    if (Arrays.stream(returns).noneMatch(Double::isNaN)) {
                        sink.accept(returns);
                    } else {
                        skipped.incrementAndGet();
                    }
                }
                above = prices;
            }
        });
        return skipped.get();
    }

    private static double[] between(double[] earlier, double[] later) {
        double[] returns = new double[later.length];
        Arrays.setAll(returns, j -> later[j] / earlier[j] - 1);
        return returns;
    }

    private void requirePositive(double[] row, long number) {
        for (int j = 0; j < row.length; j++) {
            if (row[j] <= 0) {
                String price = Numbers.rounded(row[j]);
                throw Failure.wrongCall("Row " + number + " gives " + tickers.get(j) + " a price of " + price
                        + ", and a return needs prices above 0. If that marks a missing price, pass --na=" + price
                        + "; if the column holds no prices, --ignore it.");
            }
        }
    }
}
