package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.backup.ExportWriter;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.connection.report.Numbers;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;

/** {@code lensq export}. */
@Command(
        name = "export",
        description = {
            "Print a model's options and rows as JSON lines, for import.",
            "A row that changes meanwhile appears as it was when it was read."
        })
public final class ExportCommand extends ModelCommand {
    @Override
    public void run() {
        Terminal terminal = terminal();
        connected(client -> {
            Reply page = client.ask(Commands.export(model, null));
            ExportWriter writer =
                    new ExportWriter(model, Objects.requireNonNullElse(page.getOptions(), Map.of()), terminal::print);
            page.getRows().forEach(writer::add);
            while (page.getNext() != null) {
                page = client.ask(Commands.export(model, page.getNext()));
                page.getRows().forEach(writer::add);
            }
            terminal.note("Exported " + Numbers.count(writer.finish(), "row") + " of " + model + ".");
        });
    }
}
