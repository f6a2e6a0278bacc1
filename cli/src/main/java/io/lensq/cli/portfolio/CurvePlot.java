package io.lensq.cli.portfolio;

import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The risk-return curve as SVG, with the portfolio on it and each asset beneath it. */
final class CurvePlot {
    private static final int WIDTH = 820;
    private static final int HEIGHT = 540;
    private static final int LEFT = 84;
    private static final int RIGHT = WIDTH - 70;
    private static final int TOP = 76;
    private static final int BOTTOM = HEIGHT - 60;
    private static final double LETTER_WIDTH = 8;
    private static final double LINE_HEIGHT = 12;

    private static final String INK = "#1f2933";
    private static final String MUTED = "#616e7c";
    private static final String LONG = "#1d6fb8";
    private static final String SHORT = "#d9730d";

    /** The room that a mark or a label takes. */
    private record Box(double x, double y, double width) {
        boolean overlaps(Box other) {
            return x < other.x + other.width && other.x < x + width && Math.abs(y - other.y) < LINE_HEIGHT - 2;
        }
    }

    private final Portfolio portfolio;
    private final Axis risk;
    private final Axis reward;
    private final StringBuilder svg = new StringBuilder();
    private final List<Box> taken = new ArrayList<>();

    private CurvePlot(Portfolio portfolio) {
        this.portfolio = portfolio;
        List<Portfolio.Point> points = Stream.concat(
                        portfolio.curve().stream(),
                        portfolio.assets().stream().map(a -> new Portfolio.Point(1, a.risk(), a.meanReturn())))
                .toList();
        risk = Axis.covering(points.stream().map(Portfolio.Point::risk).toList(), LEFT, RIGHT);
        reward = Axis.covering(points.stream().map(Portfolio.Point::meanReturn).toList(), BOTTOM, TOP);
    }

    static String of(Portfolio portfolio) {
        CurvePlot plot = new CurvePlot(portfolio);
        plot.drawFrame();
        plot.drawCurve();
        plot.drawAssets();
        return String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\""
                        + " font-family=\"sans-serif\">%n<title>Risk and return</title>%n"
                        + "<rect width=\"%1$d\" height=\"%2$d\" fill=\"white\"/>%n%3$s</svg>%n",
                WIDTH,
                HEIGHT,
                plot.svg);
    }

    private void drawFrame() {
        text(LEFT, 32, "start", 18, INK, "Risk and return over " + Numbers.count(portfolio.days(), "day"));
        text(LEFT, 54, "start", 12, MUTED, "The line is the best return for each risk. Dots are the assets:");
        dot(RIGHT - 190, 50, 4, LONG);
        text(RIGHT - 181, 54, "start", 12, MUTED, "held long");
        dot(RIGHT - 100, 50, 4, SHORT);
        text(RIGHT - 91, 54, "start", 12, MUTED, "held short");
        for (double tick : risk.ticks()) {
            line(risk.pixel(tick), TOP, risk.pixel(tick), BOTTOM, tick == 0 ? MUTED : "#e4e7eb", 1);
            text(risk.pixel(tick), BOTTOM + 18, "middle", 12, MUTED, Numbers.rounded(100 * tick) + "%");
        }
        for (double tick : reward.ticks()) {
            line(LEFT, reward.pixel(tick), RIGHT, reward.pixel(tick), tick == 0 ? MUTED : "#e4e7eb", 1);
            text(LEFT - 8, reward.pixel(tick) + 4, "end", 12, MUTED, Numbers.rounded(100 * tick) + "%");
        }
        text((LEFT + RIGHT) / 2.0, HEIGHT - 18, "middle", 13, INK, "daily risk (standard deviation)");
        svg.append("<g transform=\"rotate(-90)\">\n");
        text(-(TOP + BOTTOM) / 2.0, 24, "middle", 13, INK, "mean daily return");
        svg.append("</g>\n");
    }

    private void drawCurve() {
        List<Portfolio.Point> curve = portfolio.curve();
        Portfolio.Point end = curve.get(curve.size() - 1);
        line(risk.pixel(0), reward.pixel(0), risk.pixel(end.risk()), reward.pixel(end.meanReturn()), INK, 2);
        double x = risk.pixel(portfolio.risk());
        double y = reward.pixel(portfolio.meanReturn());
        dot(x, y, 6, INK);
        String name = "tangency portfolio";
        text(x + 12, y + 10, "start", 13, INK, name);
        taken.add(new Box(x, y + 6, 12 + LETTER_WIDTH * name.length()));
    }

    /** The largest holdings are named first, and an asset whose name finds no room goes without. */
    private void drawAssets() {
        for (Portfolio.Asset asset : portfolio.assets()) {
            double x = risk.pixel(asset.risk());
            double y = reward.pixel(asset.meanReturn());
            dot(x, y, 4, asset.weight() < 0 ? SHORT : LONG);
            taken.add(new Box(x - 4, y, 8));
        }
        portfolio.assets().stream()
                .sorted(Comparator.comparingDouble(asset -> -Math.abs(asset.weight())))
                .forEach(this::name);
    }

    private void name(Portfolio.Asset asset) {
        String name = Text.shortened(asset.ticker(), 16);
        double width = LETTER_WIDTH * Text.width(name);
        double x = risk.pixel(asset.risk());
        double y = reward.pixel(asset.meanReturn());
        Stream.of(
                        new Box(x + 7, y, width),
                        new Box(x - 7 - width, y, width),
                        new Box(x - width / 2, y - LINE_HEIGHT, width),
                        new Box(x - width / 2, y + LINE_HEIGHT, width))
                .filter(box -> box.x + width <= WIDTH && taken.stream().noneMatch(box::overlaps))
                .findFirst()
                .ifPresent(box -> {
                    taken.add(box);
                    text(box.x + width / 2, box.y + 4, "middle", 11, MUTED, name);
                });
    }

    private void line(double x1, double y1, double x2, double y2, String colour, int width) {
        svg.append(String.format(
                Locale.ROOT,
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%d\"/>%n",
                x1,
                y1,
                x2,
                y2,
                colour,
                width));
    }

    private void dot(double x, double y, int radius, String colour) {
        svg.append(String.format(
                Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\"/>%n", x, y, radius, colour));
    }

    private void text(double x, double y, String anchor, int size, String colour, String text) {
        String escaped =
                Text.safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" font-size=\"%d\" fill=\"%s\">%s</text>%n",
                x,
                y,
                anchor,
                size,
                colour,
                escaped));
    }
}
