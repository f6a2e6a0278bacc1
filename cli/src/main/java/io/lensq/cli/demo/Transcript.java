package io.lensq.cli.demo;

import io.lensq.cli.terminal.Terminal;
import io.lensq.connection.report.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The demo for a pipe or a file: a line for each solution. */
final class Transcript implements Consumer<Minute> {
    private final Terminal terminal;
    private List<Double> truth = List.of();

    Transcript(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(Minute frame) {
        if (truth.isEmpty()) {
            print("minute", "rows", "error", cells(Building.FEATURES, "%9s"));
        }
        if (!frame.minute().news().isEmpty()) {
            terminal.print("-- " + frame.minute().news());
        }
        if (!truth.equals(frame.minute().truth())) {
            truth = frame.minute().truth();
            print("truth", "", "", cells(truth, "%9.3f"));
        }
        print(
                Integer.toString(frame.minute().number()),
                Numbers.count(frame.solution().getRowCount()),
                Numbers.percent(frame.error(), 2),
                cells(frame.estimate(), "%9.3f"));
        terminal.flush();
    }

    private void print(String minute, String rows, String error, String coefficients) {
        terminal.print(String.format(Locale.ROOT, "%6s %6s %8s %s", minute, rows, error, coefficients));
    }

    private static String cells(List<?> values, String format) {
        return values.stream()
                .map(value -> String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining());
    }
}
