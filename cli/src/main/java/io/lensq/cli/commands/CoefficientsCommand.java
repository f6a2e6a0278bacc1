package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.client.internal.Pages;
import io.lensq.common.Failure;
import io.lensq.common.Label;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import io.lensq.connection.report.StandardErrors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lensq coefficients}. */
@Command(name = "coefficients", description = "Print every coefficient of the latest solution, however many, as CSV.")
public final class CoefficientsCommand extends ModelCommand {
    private static final int COLUMNS_IN_A_NOTE = 10;

    @Option(names = "--intervals", description = "Add the columns low and high: each coefficient's 95%% interval.")
    private boolean intervals;

    @Override
    public void run() {
        connected(client -> {
            Reply all;
            try {
                all = Pages.readAll(after -> client.ask(Commands.coefficients(model, after)));
            } catch (IllegalStateException e) {
                throw Failure.of(String.valueOf(e.getMessage()), e);
            }
            if (json.isOn()) {
                printJson(all);
            } else {
                printCsv(all);
            }
        });
    }

    private void printJson(Reply all) {
        JsonLine line = new JsonLine()
                .with("version", all.getVersion())
                .with("intercept", all.getIntercept())
                .with("coefficients", all.getValues());
        if (all.getStandardErrors() != null) {
            line.with("standardErrors", all.getStandardErrors());
        }
        if (all.getFamily() != null) {
            line.with("family", all.getFamily());
        }
        terminal().print(all.getStatistics() == null ? line : line.with("statistics", all.getStatistics()));
    }

    /** The intercept is no column, and a row for it could be taken for one, so it goes to stderr. */
    private void printCsv(Reply all) {
        Optional<StandardErrors> kind = all.getStandardErrors() == null
                ? Optional.empty()
                : Optional.ofNullable(all.getStatistics()).map(StandardErrors::new);
        if (intervals && kind.isEmpty()) {
            throw Failure.of("Version " + all.getVersion() + " of " + model
                    + " came without the errors that an interval needs. Leave out --intervals.");
        }
        Set<String> notEstimable = new TreeSet<>(
                kind.map(errors -> errors.statistics().getNotEstimable()).orElse(List.of()));
        Terminal terminal = terminal();
        terminal.note("From version " + all.getVersion() + " of " + model + ", whose intercept is "
                + Numbers.exact(Numbers.scalar(all.getIntercept())) + ".");
        kind.ifPresent(errors -> terminal.note("The standard errors are " + errors.description() + "."));
        if (!notEstimable.isEmpty()) {
            terminal.note(
                    "The data cannot tell the coefficients of " + Text.someOf(notEstimable, COLUMNS_IN_A_NOTE) + ".");
        }

        Map<String, Double> errors = Objects.requireNonNullElse(all.getStandardErrors(), Map.of());
        double criticalValue = kind.map(StandardErrors::criticalValue).orElse(Double.NaN);
        terminal.print("column,coefficient,standard_error" + (intervals ? ",low,high" : ""));
        all.getValues().entrySet().stream()
                .map(column -> Map.entry(Label.of(column.getKey()), Numbers.scalar(column.getValue())))
                .sorted(Map.Entry.comparingByKey())
                .forEach(coefficient -> {
                    String column = coefficient.getKey().toString();
                    Double error = errors.get(column);
                    String line = Text.csvCell(column) + "," + Numbers.exact(coefficient.getValue()) + ","
                            + Objects.toString(error, "");
                    if (intervals) {
                        line += error != null && error > 0 && !notEstimable.contains(column)
                                ? interval(coefficient.getValue().re(), criticalValue * error)
                                : ",,";
                    }
                    terminal.print(line);
                });
    }

    private static String interval(double coefficient, double margin) {
        return "," + (coefficient - margin) + "," + (coefficient + margin);
    }
}
