package io.lensq.cli.commands;

import io.lensq.cli.backup.ExportFile;
import io.lensq.cli.backup.ExportReader;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lensq import}. */
@Command(name = "import", description = "Make a model again from its export, on any cluster and any number of shards.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ImportCommand implements Runnable {
    /** By default a broker refuses a record that is stamped over an hour ahead of its clock. */
    private static final Duration LONGEST_LEAD = Duration.ofMinutes(50);

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "What export wrote, plain or gzipped; - for the standard input.")
    private Path path;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            converter = ModelName.class,
            description = "The model to make. Default: the exported one's name.")
    private @Nullable String name;

    @Option(names = "--replace", description = "Drop the model first if it exists.")
    private boolean replace;

    @Mixin
    private JsonFlag json;

    @Mixin
    private Connection connection;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        try (ExportFile file = ExportFile.open(path)) {
            ExportReader.Contents contents = ExportReader.check(file);
            String model = Objects.requireNonNullElse(name, contents.model());
            try (Client client = connection.open(terminal)) {
                makeRoom(model, client);
                publish(file, contents, model, client);
            }
            if (json.isOn()) {
                terminal.print(new JsonLine().with("model", model).with("rows", contents.rows()));
            } else {
                terminal.print("Imported " + Numbers.count(contents.rows(), "row") + " into " + model + ".");
            }
        }
    }

    private void makeRoom(String model, Client client) {
        if (new Catalogue(client).models().contains(model)) {
            if (!replace) {
                throw Failure.wrongCall(
                        "The model " + model + " exists, so nothing was changed. Name another with --model, or pass"
                                + " --replace to drop it first.");
            }
            client.ask(Commands.drop(model));
        }
    }

    private static void publish(ExportFile file, ExportReader.Contents contents, String model, Client client) {
        String halfway = model + " holds part of the export. Import it again with --replace.";
        client.ask(Commands.configure(model, contents.options()));
        long now = System.currentTimeMillis();
        InterruptNote.ifInterrupted(() -> halfway, () -> {
            try {
                ExportReader.forEachUpdate(
                        file,
                        model,
                        (update, time) ->
                                client.publisher().send(update, time > now + LONGEST_LEAD.toMillis() ? now : time));
                client.publisher().flush();
            } catch (Failure e) {
                throw Failure.of(e.getMessage() + " " + halfway, e);
            }
        });
    }
}
