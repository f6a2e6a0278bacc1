package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.avro.Statistics;
import io.lensq.cli.terminal.TextTable;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lensq contrast}. */
@Command(
        name = "contrast",
        description = "Estimate one coefficient less another, with its standard error and interval.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ContrastCommand extends ModelCommand {
    @Parameters(index = "1", paramLabel = "COLUMN", description = "A column's label, such as arm=b.")
    private String first;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "LESS",
            description = "The column whose coefficient is subtracted, if any.")
    private @Nullable String second;

    @Option(names = "--level", paramLabel = "P", description = "The level of the interval. Default: ${DEFAULT-VALUE}.")
    private double level = 0.95;

    @Override
    public void run() {
        if (!(level > 0 && level < 1)) {
            throw Failure.wrongCall("--level must be between 0 and 1, as in --level 0.95.");
        }
        if (first.equals(second)) {
            throw Failure.wrongCall("Name two different columns, as in `lensq contrast " + model + " arm=b arm=a`.");
        }
        Map<String, Integer> weights = second == null ? Map.of(first, 1) : Map.of(first, 1, second, -1);
        connected(client -> {
            Reply reply = client.ask(Commands.contrast(model, weights, level));
            if (json.isOn()) {
                terminal().print(reply);
            } else {
                print(reply);
            }
        });
    }

    private void print(Reply reply) {
        String percent = Numbers.rounded(100 * level) + "%";
        List<Double> interval = reply.getInterval();
        TextTable table = new TextTable()
                .text("contrast")
                .number("estimate")
                .number("std. error")
                .number(percent + " low")
                .number(percent + " high");
        table.add(
                second == null ? first : first + " - " + second,
                Numbers.rounded(reply.getEstimate()),
                Numbers.rounded(reply.getStandardError()),
                interval == null ? "-∞" : Numbers.rounded(interval.get(0)),
                interval == null ? "∞" : Numbers.rounded(interval.get(1)));
        Statistics statistics = reply.getStatistics();
        terminal()
                .note("From version " + reply.getVersion() + " of " + model + ", with " + statistics.getErrors()
                        + " errors" + (statistics.getSequential() == null ? "." : " and a sequential interval."));
        terminal().print(table.lines());
        noteWarnings(reply);
    }
}
