package io.lensq.service.http;

import static j2html.TagCreator.div;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** Small charts in inline SVG. Each is drawn on a 100 by 100 square that the style stretches; its text stays outside. */
final class Charts {
    record Point(Instant at, double value) {}

    private Charts() {}

    /** Values over time, on an axis that starts at 0. */
    static DomContent line(String name, List<Point> points, DoubleFunction<String> format, Instant now) {
        if (points.isEmpty()) {
            return p("Nothing yet.").withClass("quiet");
        }
        double top = roundUp(points.stream().mapToDouble(Point::value).max().orElse(0));
        Instant first = points.get(0).at();
        Instant last = points.get(points.size() - 1).at();
        long span = last.toEpochMilli() - first.toEpochMilli();
        String path = span <= 0
                ? "0,%1$s 100,%1$s".formatted(fixed(100 - 100 * points.get(0).value() / top))
                : points.stream()
                        .map(point -> fixed(100.0 * (point.at().toEpochMilli() - first.toEpochMilli()) / span) + ","
                                + fixed(100 - 100 * point.value() / top))
                        .collect(Collectors.joining(" "));
        return framed(
                svg(name)
                        .with(
                                tag("polygon").withClass("area").attr("points", "0,100 " + path + " 100,100"),
                                tag("polyline").withClass("line").attr("points", path)),
                List.of(format.apply(top), "0"),
                List.of(Figures.ago(first, now), Figures.ago(last, now)));
    }

    /** Falling values as columns, on a logarithmic axis of whole decades. */
    static DomContent spectrum(List<Double> singularValues) {
        List<Double> values = singularValues.stream().filter(value -> value > 0).toList();
        if (values.isEmpty()) {
            return p("No singular values.").withClass("quiet");
        }
        double high = Math.ceil(Math.log10(values.get(0)));
        double low = Math.floor(Math.log10(values.get(values.size() - 1)) - 0.1);
        double step = 100.0 / values.size();
        ContainerTag<?> columns = svg("Singular values");
        for (int i = 0; i < values.size(); i++) {
            double height = 100 * (Math.log10(values.get(i)) - low) / (high - low);
            double width = Math.min(0.76 * step, 12);
            columns.with(rectangle("column", (i + 0.5) * step - width / 2, 100 - height, width, height)
                    .with(tag("title").withText("σ" + (i + 1) + " = " + Figures.number(values.get(i)))));
        }
        return framed(
                columns,
                List.of(Figures.number(Math.pow(10, high)), Figures.number(Math.pow(10, low))),
                List.of("1", String.valueOf(values.size())));
    }

    /** A bar from the middle of its cell; {@code share} is from -1 to 1. */
    static DomContent bar(double share) {
        double length = 50 * Math.abs(share);
        return svg("Size and sign")
                .withClass("bar")
                .with(rectangle(share < 0 ? "negative" : "column", share < 0 ? 50 - length : 50, 0, length, 100));
    }

    /** The next 1, 2 or 5 times a power of ten. */
    private static double roundUp(double value) {
        if (value <= 0) {
            return 1;
        }
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        double leading = value / decade;
        return decade * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
    }

    private static DomContent framed(DomContent plot, List<String> topAndBottom, List<String> leftAndRight) {
        return div(
                        div(span(topAndBottom.get(0)), span(topAndBottom.get(1)))
                                .withClass("y"),
                        plot,
                        div(span(leftAndRight.get(0)), span(leftAndRight.get(1)))
                                .withClass("x"))
                .withClass("chart");
    }

    private static ContainerTag<?> svg(String name) {
        ContainerTag<?> svg = tag("svg");
        svg.attr("viewBox", "0 0 100 100");
        svg.attr("preserveAspectRatio", "none");
        svg.attr("role", "img");
        svg.attr("aria-label", name);
        return svg;
    }

    private static ContainerTag<?> rectangle(String style, double x, double y, double width, double height) {
        ContainerTag<?> rectangle = tag("rect");
        rectangle.withClass(style);
        rectangle.attr("x", fixed(x));
        rectangle.attr("y", fixed(y));
        rectangle.attr("width", fixed(width));
        rectangle.attr("height", fixed(height));
        return rectangle;
    }

    private static String fixed(double coordinate) {
        return String.format(Locale.ROOT, "%.1f", coordinate);
    }
}
