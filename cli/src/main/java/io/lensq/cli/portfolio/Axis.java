package io.lensq.cli.portfolio;

import java.util.List;
import java.util.stream.LongStream;

/** A linear scale from round values to pixels. It always includes 0. */
record Axis(long firstTick, long lastTick, double step, double fromPixel, double toPixel) {
    private static final int TICKS_WANTED = 7;

    static Axis covering(List<Double> values, double fromPixel, double toPixel) {
        double least = values.stream().reduce(0.0, Math::min);
        double most = values.stream().reduce(0.0, Math::max);
        double rough = (most > least ? most - least : 1) / TICKS_WANTED;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        long first = (long) Math.floor(least / step);
        return new Axis(first, Math.max(first + 1, (long) Math.ceil(most / step)), step, fromPixel, toPixel);
    }

    List<Double> ticks() {
        return LongStream.rangeClosed(firstTick, lastTick)
                .mapToObj(tick -> tick * step)
                .toList();
    }

    double pixel(double value) {
        return fromPixel + (toPixel - fromPixel) * (value / step - firstTick) / (lastTick - firstTick);
    }
}
