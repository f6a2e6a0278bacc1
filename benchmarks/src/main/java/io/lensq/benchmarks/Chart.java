package io.lensq.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;

/** Solve time against size, as SVG. Size is on a logarithmic axis and time on a linear one from zero. */
final class Chart {
    private static final int LEFT = 70;
    private static final int RIGHT = 600;
    private static final int TOP = 80;
    private static final int BOTTOM = 290;
    private static final int TICKS = 4;

    record Series(String name, String colour, NavigableMap<Integer, Double> millis) {}

    private final List<Series> series;
    private final NavigableMap<Integer, Double> sizes;
    private final double ceiling;
    private final StringBuilder svg = new StringBuilder();

    /** All series have the same sizes. */
    Chart(Series... all) {
        series = List.of(all);
        sizes = all[0].millis;
        double slowest =
                series.stream().flatMap(each -> each.millis.values().stream()).reduce(0.0, Math::max);
        ceiling = 100 * Math.ceil(slowest / 100);
    }

    void write(Path file) throws IOException {
        add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 340' font-family='sans-serif' font-size='12'>");
        add("<rect width='640' height='340' fill='white'/>");
        add("<text x='%d' y='26' font-size='15' font-weight='bold'>Solve time, from command to reply</text>", LEFT);
        for (int tick = 0; tick <= TICKS; tick++) {
            double millis = ceiling * tick / TICKS;
            add("<path d='M%d %.1fH%d' stroke='#e5e7eb'/>", LEFT, y(millis), RIGHT);
            add("<text x='%d' y='%.1f' text-anchor='end'>%.0f ms</text>", LEFT - 8, y(millis) + 4, millis);
        }
        sizes.keySet()
                .forEach(size ->
                        add("<text x='%.1f' y='%d' text-anchor='middle'>%,d</text>", x(size), BOTTOM + 18, size));
        add("<text x='%d' y='330' text-anchor='middle'>rows, or entries in each row</text>", (LEFT + RIGHT) / 2);
        for (int i = 0; i < series.size(); i++) {
            draw(series.get(i), 46 + 16 * i);
        }
        add("</svg>");
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        Files.writeString(file, svg);
    }

    private void draw(Series line, int legendY) {
        StringBuilder points = new StringBuilder();
        line.millis.forEach((size, millis) -> {
            points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(size), y(millis)));
            add("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x(size), y(millis), line.colour);
        });
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, line.colour);
        add("<text x='%d' y='%d' fill='%s'>%s</text>", LEFT, legendY, line.colour, line.name);
    }

    private double x(int size) {
        double first = sizes.firstKey();
        return LEFT + (RIGHT - LEFT) * Math.log(size / first) / Math.log(sizes.lastKey() / first);
    }

    private double y(double millis) {
        return BOTTOM - (BOTTOM - TOP) * millis / ceiling;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
