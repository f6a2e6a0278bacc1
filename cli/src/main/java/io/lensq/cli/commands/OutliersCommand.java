package io.lensq.cli.commands;

import io.lensq.avro.Outlier;
import io.lensq.avro.Reply;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lensq outliers}. */
@Command(name = "outliers", description = "Print the rows that the latest solution fits worst, as CSV.")
public final class OutliersCommand extends ModelCommand {
    @Option(names = "--count", paramLabel = "N", description = "How many rows. Default: ${DEFAULT-VALUE}.")
    private int count = 20;

    @Override
    public void run() {
        connected(client -> {
            Reply reply = client.ask(Commands.outliers(model, count));
            if (json.isOn()) {
                terminal().print(reply);
            } else {
                printCsv(reply);
            }
        });
    }

    private void printCsv(Reply reply) {
        Terminal terminal = terminal();
        terminal.note("From version " + reply.getVersion() + " of " + model + ".");
        terminal.print("row,target,prediction,residual");
        for (Outlier row : Objects.requireNonNullElse(reply.getOutliers(), List.<Outlier>of())) {
            terminal.print(String.join(
                    ",",
                    Text.csvCell(row.getRow()),
                    cell(row.getTarget()),
                    cell(row.getPrediction()),
                    cell(row.getResidual())));
        }
        noteWarnings(reply);
    }

    private static String cell(Object number) {
        return Numbers.exact(Numbers.scalar(number));
    }
}
