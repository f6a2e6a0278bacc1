package io.lensq.cli.commands;

import io.lensq.avro.Update;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.Publisher;
import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import io.lensq.files.Dataset;
import io.lensq.files.FileConventions;
import io.lensq.internal.options.Kind;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lensq load}. */
@Command(
        name = "load",
        description = {"Publish a file as updates to a model.", "Model options are configured first, for good."},
        modelTransformer = ModelFlags.Lasting.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class LoadCommand implements Runnable {
    private static final String INTERCEPT = io.lensq.internal.options.Option.INTERCEPT.name();
    private static final String READING = io.lensq.internal.options.Option.READING.name();

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            converter = ModelName.class,
            description = "The model to update; a new name makes a new model.")
    private String model;

    @Option(names = "--append", description = "Add the rows as new observations, in place of numbering them from 0.")
    private boolean append;

    @Option(names = "--dry-run", description = "Print the records as JSON lines, and send nothing. Needs no broker.")
    private boolean dryRun;

    @Mixin
    private FileArgument file;

    @Mixin
    private JsonFlag json;

    @Mixin
    private Connection connection;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        Map<String, @Nullable Object> options = ModelFlags.given(spec);
        try (Dataset dataset = file.open(terminal)) {
            if (dataset.wantsIntercept()) {
                options.putIfAbsent(INTERCEPT, true);
            }
            if (dataset.numbersItsRows() && !append) {
                terminal.note("Rows are numbered from 0, so they replace those of an earlier file."
                        + " Pass --append to add them, or --id COLUMN to name them.");
            }
            if (dryRun) {
                addReading(dataset.reading(), options, terminal);
                print(dataset, options, terminal);
            } else {
                try (Client client = connection.open(terminal)) {
                    addReading(withEarlierFiles(dataset.reading(), client, terminal), options, terminal);
                    publish(dataset, options, client, terminal);
                }
            }
        }
    }

    private FileConventions withEarlierFiles(FileConventions reading, Client client, Terminal terminal) {
        if (reading.equals(FileConventions.PLAIN)) {
            return reading;
        }
        FileConventions earlier = new Catalogue(client).readingIfReadable(model).orElse(FileConventions.PLAIN);
        reading.conflictsWith(earlier).forEach(terminal::note);
        return reading.over(earlier);
    }

    private static void addReading(FileConventions reading, Map<String, @Nullable Object> options, Terminal terminal) {
        // A load that configured nothing before must not start to need the right to send commands.
        if (reading.equals(FileConventions.PLAIN) || options.isEmpty()) {
            return;
        }
        String text = reading.toText();
        if (text.length() <= Kind.MAX_TEXT_CHARS) {
            options.put(READING, text);
        } else {
            terminal.note(
                    "Too many columns have units to store how the file was read. Give predict the same flags and units.");
        }
    }

    private void print(Dataset dataset, Map<String, @Nullable Object> options, Terminal terminal) {
        Runnable configure = () -> {
            if (!options.isEmpty()) {
                terminal.print(Commands.configure(model, options));
            }
        };
        forEachUpdate(dataset, configure, terminal::print);
    }

    // The dataset may still refuse --append, and must then leave no configured, empty model behind.
    private void forEachUpdate(Dataset dataset, Runnable beforeFirst, Consumer<Update> sink) {
        AtomicBoolean begun = new AtomicBoolean();
        dataset.forEachUpdate(model, append, update -> {
            if (!begun.getAndSet(true)) {
                beforeFirst.run();
            }
            sink.accept(update);
        });
    }

    private void configure(Client client, Map<String, @Nullable Object> options, Terminal terminal) {
        boolean unattended = client.isKnownToHaveNoProcessor();
        if (unattended) {
            terminal.note("No processor is running. The updates wait in Kafka until `lensq serve` starts.");
        }
        if (options.isEmpty()) {
            return;
        }
        if (unattended) {
            client.publisher().send(Commands.configure(model, options));
        } else {
            client.ask(Commands.configure(model, options));
        }
        terminal.note("Configured " + model + " with "
                + options.entrySet().stream()
                        .map(option -> option.getKey().equals(READING) ? "how the file was read" : option.toString())
                        .collect(Collectors.joining(", "))
                + ".");
    }

    private void publish(Dataset dataset, Map<String, @Nullable Object> options, Client client, Terminal terminal) {
        Publisher publisher = client.publisher();
        InterruptNote.ifInterrupted(() -> halfway(publisher), () -> {
            try {
                forEachUpdate(dataset, () -> configure(client, options, terminal), publisher::send);
                publisher.flush();
            } catch (Failure e) {
                throw publisher.acknowledgedUpdates() == 0
                        ? e
                        : Failure.of(e.getMessage() + " " + halfway(publisher), e);
            }
        });
        if (json.isOn()) {
            terminal.print(new JsonLine()
                    .with("model", model)
                    .with("rows", dataset.rowCount())
                    .with("updates", publisher.acknowledgedUpdates()));
        } else {
            terminal.print("Published " + Numbers.count(dataset.rowCount(), "row") + " to " + model + ".");
        }
    }

    private String halfway(Publisher publisher) {
        return model + " holds part of the file (about " + Numbers.count(publisher.acknowledgedUpdates(), "update")
                + "). "
                + (append
                        ? "Appending it again would count those rows twice."
                        : "Run the same command again to complete it.");
    }
}
