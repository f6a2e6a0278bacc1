package io.lensq.cli.commands;

import io.lensq.avro.Update;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.Publisher;
import io.lensq.cli.client.StoredReading;
import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import io.lensq.features.ReadingOption;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.StoredExpression;
import io.lensq.files.Dataset;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    /** By default a broker refuses a record that is stamped over an hour ahead of its clock. */
    private static final Duration LONGEST_LEAD = Duration.ofMinutes(50);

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
        Map<String, @Nullable Object> given = ModelFlags.given(spec);
        FeatureFlags flags = file.flags(given);
        if (dryRun) {
            try (Dataset dataset = open(flags, null, terminal)) {
                if (flags.formula() != null) {
                    terminal.note(
                            "A dry run learns the formula from this file. A load uses what the model has stored, if it has.");
                }
                print(dataset, options(dataset, given, ReadingOption.NONE, terminal), terminal);
            }
        } else if (flags.formula() == null) {
            loadColumns(given, flags, terminal);
        } else {
            loadFormula(given, flags, terminal);
        }
    }

    /** The file comes first, so that its faults are found with no broker. */
    private void loadColumns(Map<String, @Nullable Object> given, FeatureFlags flags, Terminal terminal) {
        try (Dataset dataset = open(flags, null, terminal);
                Client client = connection.open(terminal)) {
            ReadingOption earlier = StoredReading.listedIfReadable(client, model);
            // Entries and matrices give the model's columns themselves, and so may correct any model.
            if (dataset.reading().roles() != null) {
                earlier.requireSameFormula(flags, model, StoredReading.remedy(model));
            }
            publish(dataset, options(dataset, given, earlier, terminal), client, terminal);
        }
    }

    private void loadFormula(Map<String, @Nullable Object> given, FeatureFlags flags, Terminal terminal) {
        try (Client client = connection.open(terminal)) {
            ReadingOption earlier = StoredReading.asked(client, model, flags);
            ColumnRoles stored = earlier.roles();
            if (stored != null) {
                terminal.note("Using the stored definition of " + model
                        + ", with its reference levels and knots, and its flags where none is given.");
            }
            try (Dataset dataset =
                    open(stored == null ? flags : flags.orElse(stored.flags()), earlier.formula(), terminal)) {
                publish(dataset, options(dataset, given, earlier, terminal), client, terminal);
            }
        }
    }

    private Dataset open(FeatureFlags flags, @Nullable StoredExpression earlier, Terminal terminal) {
        Dataset dataset = file.open(flags, earlier, terminal);
        if (dataset.numbersItsRows() && !append) {
            terminal.note("Rows are numbered from 0, so they replace those of an earlier file."
                    + " Pass --append to add them, or --id COLUMN to name them.");
        }
        return dataset;
    }

    private static Map<String, @Nullable Object> options(
            Dataset dataset, Map<String, @Nullable Object> given, ReadingOption earlier, Terminal terminal) {
        dataset.requireTimesBetween(
                Instant.EPOCH, Instant.now().plus(LONGEST_LEAD), "Kafka takes only times from 1970 until now");
        dataset.reading().conflictsWith(earlier).forEach(terminal::note);
        Map<String, @Nullable Object> options = dataset.modelOptions(given);
        if (Stream.of("errors", "cluster", "halfLife").noneMatch(options::containsKey)) {
            dataset.adviceOnClusters().ifPresent(terminal::note);
        }
        // A load that configured nothing before must not start to need the right to send commands.
        if (options.isEmpty() || dataset.reading().equals(ReadingOption.NONE)) {
            return options;
        }
        ReadingOption reading = dataset.reading().over(earlier);
        if (!reading.fits()) {
            terminal.note(
                    "The table has too many columns to store how it was read. Give predict the same flags and units, and HTTP values in place of records.");
        }
        return reading.modelOptions(options);
    }

    private void print(Dataset dataset, Map<String, @Nullable Object> options, Terminal terminal) {
        Runnable configure = () -> {
            if (!options.isEmpty()) {
                terminal.print(Commands.configure(model, options));
            }
        };
        forEachUpdate(dataset, configure, (update, time) -> terminal.print(update));
    }

    // The dataset may still refuse --append, and must then leave no configured, empty model behind.
    private void forEachUpdate(Dataset dataset, Runnable beforeFirst, ObjLongConsumer<Update> sink) {
        AtomicBoolean begun = new AtomicBoolean();
        dataset.forEachUpdate(model, append, (update, time) -> {
            if (!begun.getAndSet(true)) {
                beforeFirst.run();
            }
            sink.accept(update, time);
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
            client.send(Commands.configure(model, options));
        } else {
            client.ask(Commands.configure(model, options));
        }
        terminal.note("Configured " + model + " with "
                + options.entrySet().stream()
                        .map(option -> option.getKey().equals(ReadingOption.NAME)
                                ? "how the file was read"
                                : option.toString())
                        .collect(Collectors.joining(", "))
                + ".");
    }

    private void publish(Dataset dataset, Map<String, @Nullable Object> options, Client client, Terminal terminal) {
        Publisher publisher = client.publisher();
        InterruptNote.ifInterrupted(() -> halfway(publisher), () -> {
            try {
                forEachUpdate(
                        dataset,
                        () -> configure(client, options, terminal),
                        dataset.hasTimes() ? publisher::send : (update, time) -> publisher.send(update));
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
