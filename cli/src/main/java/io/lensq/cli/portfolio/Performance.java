package io.lensq.cli.portfolio;

/** The mean and the standard deviation of a series of returns, gathered in one pass. */
final class Performance {
    private long days;
    private double mean;
    private double squaresAboutMean;

    void add(double dailyReturn) {
        double step = dailyReturn - mean;
        mean += step / ++days;
        squaresAboutMean += step * (dailyReturn - mean);
    }

    long days() {
        return days;
    }

    double meanReturn() {
        return mean;
    }

    double risk() {
        return Math.sqrt(squaresAboutMean / (days - 1));
    }
}
