package io.lensq.cli.commands;

import io.lensq.cli.client.Client;
import io.lensq.cli.client.ClientOptions;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.TopicReader;
import java.util.Comparator;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lensq tail}. */
@Command(name = "tail", description = "Print the latest output, and then more as it comes.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class TailCommand implements Runnable {
    private static final Comparator<ConsumerRecord<String, byte[]>> OLDEST_FIRST =
            Comparator.<ConsumerRecord<String, byte[]>>comparingLong(ConsumerRecord::timestamp)
                    .thenComparingInt(ConsumerRecord::partition)
                    .thenComparingLong(ConsumerRecord::offset);

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "TOPIC",
            description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private TailedTopic feed = TailedTopic.SOLUTIONS;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            converter = ModelName.class,
            description = "Only records with this model in their key.")
    private @Nullable String model;

    @Option(
            names = "--last",
            paramLabel = "N",
            description = "Begin with the last N records. Default: ${DEFAULT-VALUE}.")
    private int last = 10;

    @Option(names = "--from-beginning", description = "Begin with every record that the topic still has.")
    private boolean fromBeginning;

    @Option(names = "--no-follow", description = "Stop at the present end of the topic.")
    private boolean noFollow;

    @Mixin
    private JsonFlag json;

    @Mixin
    private ClientOptions options;

    private boolean printedAny;

    @Override
    public void run() {
        if (last < 0) {
            throw Failure.wrongCall("--last must be 0 or more, not " + last + ".");
        }
        Terminal terminal = Terminal.of(spec);
        try (Client client = new Client(options, terminal, Optional.empty());
                TopicReader reader = client.read(feed.topic(client.topics()))) {
            Consumer<ConsumerRecord<String, byte[]>> printer = record -> {
                if (isWanted(record)) {
                    printedAny = true;
                    feed.print(record, client, json.isOn(), terminal);
                }
            };
            if (fromBeginning) {
                reader.replay(printer);
            } else {
                latest(reader).forEach(printer);
            }
            if (model != null && !printedAny && (fromBeginning || last > 0)) {
                terminal.note("There is no record of " + model + " on " + feed.topic(client.topics())
                        + " so far. `lensq models` lists the models.");
            }
            if (!noFollow) {
                terminal.note("Following " + feed.topic(client.topics()) + "; Ctrl-C stops.");
                while (!Thread.currentThread().isInterrupted()) {
                    reader.poll().forEach(printer);
                    terminal.flush();
                }
            }
        }
    }

    // Commit markers and other models' records take offsets too, so the look back grows until it finds enough.
    private Iterable<ConsumerRecord<String, byte[]>> latest(TopicReader reader) {
        TreeSet<ConsumerRecord<String, byte[]>> latest = new TreeSet<>(OLDEST_FIRST);
        boolean whole = false;
        for (long offsets = 2L * last; latest.size() < last && !whole; offsets *= 4) {
            whole = reader.replay(offsets, record -> {
                if (isWanted(record) && latest.add(record) && latest.size() > last) {
                    latest.pollFirst();
                }
            });
        }
        return latest;
    }

    private boolean isWanted(ConsumerRecord<String, byte[]> record) {
        return model == null || (record.key() != null && (record.key() + "/").startsWith(model + "/"));
    }
}
