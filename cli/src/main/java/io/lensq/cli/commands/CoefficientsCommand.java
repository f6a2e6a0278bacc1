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
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;

/** {@code lensq coefficients}. */
@Command(name = "coefficients", description = "Print every coefficient of the latest solution, however many, as CSV.")
public final class CoefficientsCommand extends ModelCommand {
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
        terminal().print(all.getStandardErrors() == null ? line : line.with("standardErrors", all.getStandardErrors()));
    }

    /** The intercept is no column, and a row for it could be taken for one, so it goes to stderr. */
    private void printCsv(Reply all) {
        Terminal terminal = terminal();
        terminal.note("From version " + all.getVersion() + " of " + model + ", whose intercept is "
                + Numbers.exact(Numbers.scalar(all.getIntercept())) + ".");
        terminal.print("column,coefficient,standard_error");
        Map<String, Double> errors = all.getStandardErrors() == null ? Map.of() : all.getStandardErrors();
        all.getValues().entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Label::of)))
                .forEach(column -> terminal.print(
                        Text.csvCell(column.getKey()) + "," + Numbers.exact(Numbers.scalar(column.getValue())) + ","
                                + Objects.toString(errors.get(column.getKey()), "")));
    }
}
