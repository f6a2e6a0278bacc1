package io.lensq.service.http;

import static j2html.TagCreator.div;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Small charts in inline SVG. Each is drawn on a 100 by 100 square that the style stretches; its text stays outside. */
final class Charts {
    /** The margin is half of the band around the value. */
    record Point(Instant at, double value, double margin) {
        Point(Instant at, double value) {
            this(at, value, 0);
        }
    }

    /** Far enough outside the square that a line to there leaves it at about its true slope. */
    private static final double OUT_OF_SIGHT = 10_000;

    private Charts() {}

    /** Values over time, on an axis that starts at 0. */
    static DomContent line(String name, List<Point> points, DoubleFunction<String> format, Instant now) {
        if (points.isEmpty()) {
            return p("Nothing yet.").withClass("quiet");
        }
        double top = roundUp(points.stream().mapToDouble(Point::value).max().orElse(0));
        String path = String.join(" ", path(points, point -> 100 - 100 * point.value() / top));
        return framed(
                svg(name)
                        .with(
                                tag("polygon").withClass("area").attr("points", "0,100 " + path + " 100,100"),
                                tag("polyline").withClass("line").attr("points", path)),
                List.of(format.apply(top), "0"),
                ends(points, now));
    }

    /** Values over time in their band. The axis suits the later half, as the first few rows give a band that dwarfs the rest. */
    static DomContent band(String name, List<Point> points, Instant now) {
        DoubleSummaryStatistics range = points.subList(points.size() / 2, points.size()).stream()
                .flatMapToDouble(point ->
                        DoubleStream.of(point.value(), point.value() - point.margin(), point.value() + point.margin()))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return p("Nothing yet.").withClass("quiet");
        }
        // A step of at least a hundredth of the size gives ends that three digits tell apart.
        double step = roundUp(
                Math.max((range.getMax() - range.getMin()) / 4, Math.max(-range.getMin(), range.getMax()) / 100));
        double top = step * (Math.ceil(range.getMax() / step) + 1);
        double bottom = step * (Math.floor(range.getMin() / step) - 1);
        DoubleUnaryOperator y =
                value -> Math.max(-OUT_OF_SIGHT, Math.min(OUT_OF_SIGHT, 100 * (top - value) / (top - bottom)));

        List<String> outline = new ArrayList<>(path(points, point -> y.applyAsDouble(point.value() - point.margin())));
        Collections.reverse(outline);
        outline.addAll(path(points, point -> y.applyAsDouble(point.value() + point.margin())));
        return framed(
                svg(name)
                        .withClass("clipped")
                        .with(
                                tag("polygon").withClass("band").attr("points", String.join(" ", outline)),
                                segment("zero", 0, y.applyAsDouble(0), 100, y.applyAsDouble(0)),
                                tag("polyline")
                                        .withClass("line")
                                        .attr(
                                                "points",
                                                String.join(
                                                        " ", path(points, point -> y.applyAsDouble(point.value()))))),
                List.of(Figures.number(top), Figures.number(bottom)),
                ends(points, now));
    }

    /** Points of one moment become a level line. */
    private static List<String> path(List<Point> points, ToDoubleFunction<Point> y) {
        long first = points.get(0).at().toEpochMilli();
        Point last = points.get(points.size() - 1);
        long span = last.at().toEpochMilli() - first;
        return span <= 0
                ? List.of("0," + fixed(y.applyAsDouble(last)), "100," + fixed(y.applyAsDouble(last)))
                : points.stream()
                        .map(point -> fixed(100.0 * (point.at().toEpochMilli() - first) / span) + ","
                                + fixed(y.applyAsDouble(point)))
                        .toList();
    }

    private static List<String> ends(List<Point> points, Instant now) {
        return List.of(
                Figures.ago(points.get(0).at(), now),
                Figures.ago(points.get(points.size() - 1).at(), now));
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

    /** A point from -1 to 1 with its margin, on either side of 0. An interval that holds 0 is drawn more faintly. */
    static DomContent interval(double value, double margin) {
        DoubleUnaryOperator x = share -> 50 + 47 * Math.max(-1, Math.min(1, share));
        return svg("Estimate and interval")
                .withClasses("interval", margin >= Math.abs(value) ? "unsure" : "sure")
                .with(
                        segment("zero", 50, 0, 50, 100),
                        segment("whisker", x.applyAsDouble(value - margin), 50, x.applyAsDouble(value + margin), 50),
                        // A line of no length with round ends stays a circle when the square is stretched.
                        segment("point", x.applyAsDouble(value), 50, x.applyAsDouble(value), 50));
    }

    private static DomContent segment(String style, double x1, double y1, double x2, double y2) {
        return tag("path")
                .withClass(style)
                .attr("d", "M" + fixed(x1) + "," + fixed(y1) + "L" + fixed(x2) + "," + fixed(y2));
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
