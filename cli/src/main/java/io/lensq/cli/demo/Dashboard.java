package io.lensq.cli.demo;

import io.lensq.cli.terminal.Terminal;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The demo for a terminal of 80 by 24: one picture, drawn again after each solution. */
final class Dashboard implements Consumer<Minute> {
    private static final int HALF_BAR = 21;
    private static final double CELLS_PER_UNIT = 4;
    private static final String EIGHTHS = " ▁▂▃▄▅▆▇█";
    /** The chart has a line for each power of ten; these name the lines' upper edges. */
    private static final List<String> DECADES = List.of("100%", "10%", "1%");

    private static final int NEWS_LINES = 3;

    private final Terminal terminal;
    private final List<Double> errors = new ArrayList<>();
    private final List<String> news = new ArrayList<>();
    private int height;

    Dashboard(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(Minute frame) {
        errors.add(frame.error());
        if (!frame.minute().news().isEmpty()) {
            news.add(String.format(
                    Locale.ROOT,
                    "minute %2d  %s",
                    frame.minute().number(),
                    frame.minute().news()));
        }
        List<String> lines = new ArrayList<>();
        lines.add("minute " + frame.minute().number() + " of " + Building.MINUTES + "   solution version "
                + frame.solution().getVersion() + "   "
                + Numbers.count(frame.solution().getRowCount(), "row")
                + " in the window");
        lines.add("");
        lines.addAll(coefficients(frame));
        lines.add("");
        lines.add("error against the truth: " + Numbers.percent(frame.error(), 2));
        lines.addAll(chart());
        lines.add("");
        lines.addAll(news.subList(Math.max(0, news.size() - NEWS_LINES), news.size()));
        terminal.redraw(height, lines);
        height = lines.size();
    }

    private static List<String> coefficients(Minute frame) {
        List<String> lines =
                new ArrayList<>(List.of("column      truth    lensq" + " ".repeat(15) + "█ lensq   ◆ truth"));
        List<Double> estimate = frame.estimate();
        for (int j = 0; j < estimate.size(); j++) {
            double truth = frame.minute().truth().get(j);
            lines.add(String.format(
                    Locale.ROOT,
                    "%-9s %7.3f  %7.3f  %s",
                    Building.FEATURES.get(j),
                    truth,
                    estimate.get(j),
                    bar(estimate.get(j), truth)));
        }
        return lines;
    }

    private static String bar(double estimate, double truth) {
        StringBuilder bar = new StringBuilder(" ".repeat(2 * HALF_BAR + 1));
        for (int i = Math.min(HALF_BAR, cell(estimate)); i <= Math.max(HALF_BAR, cell(estimate)); i++) {
            bar.setCharAt(i, '█');
        }
        bar.setCharAt(HALF_BAR, '│');
        bar.setCharAt(cell(truth), '◆');
        return bar.toString().stripTrailing();
    }

    private static int cell(double value) {
        return HALF_BAR + (int) Math.max(-HALF_BAR, Math.min(HALF_BAR, Math.round(value * CELLS_PER_UNIT)));
    }

    private List<String> chart() {
        List<String> lines = new ArrayList<>();
        for (int line = 0; line < DECADES.size(); line++) {
            StringBuilder text = new StringBuilder(String.format(Locale.ROOT, "%9s ┤", DECADES.get(line)));
            for (double error : errors) {
                double filled = Math.log10(error) + line + 1;
                text.append(EIGHTHS.charAt((int) Math.round(8 * Math.max(0, Math.min(1, filled)))));
            }
            lines.add(text.toString());
        }
        lines.add("          └" + "─".repeat(Building.MINUTES) + " minutes");
        return lines;
    }
}
