package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.terminal.TextTable;
import io.lensq.client.Commands;
import io.lensq.common.Scalar;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lensq query}. */
@Command(name = "query", description = "Print the coefficients of some columns in the latest solution.")
public final class QueryCommand extends ModelCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "COLUMN", description = "The columns' labels.")
    private List<String> columns = new ArrayList<>();

    @Override
    public void run() {
        connected(client -> {
            Reply reply = client.ask(Commands.query(model, columns));
            if (json.isOn()) {
                terminal().print(reply);
            } else {
                print(reply);
            }
        });
    }

    private void print(Reply reply) {
        TextTable table = new TextTable().text("column").number("coefficient");
        List<String> zeros = new ArrayList<>();
        for (String column : columns) {
            Scalar value = Numbers.scalar(reply.getValues().getOrDefault(column, 0.0));
            table.add(column, Numbers.rounded(value));
            if (value.abs() == 0) {
                zeros.add(column);
            }
        }
        terminal().note("From version " + reply.getVersion() + " of " + model + ".");
        terminal().print(table.lines());
        if (!zeros.isEmpty()) {
            terminal()
                    .note("A column that the model has never seen is 0 too; check the spelling of "
                            + Text.someOf(zeros, 5) + ".");
        }
    }
}
