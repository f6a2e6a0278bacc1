package io.lensq.cli.client;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.internal.topology.message.ModelRecord;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Shows what a solve is doing while its reply is awaited. The list of models carries that. */
final class SolveProgress implements AutoCloseable {
    /** Most solves are over by then, and never cost a second connection. */
    private static final Duration AFTER = Duration.ofSeconds(1);

    private final Client client;
    private final Terminal terminal;
    private final Set<String> models;
    private @Nullable TopicReader listings;
    private boolean unreadable;

    SolveProgress(Client client, Terminal terminal, List<Command> commands) {
        this.client = client;
        this.terminal = terminal;
        this.models = commands.stream()
                .filter(command -> command.getCommand() == Action.SOLVE)
                .map(Command::getModel)
                .collect(Collectors.toSet());
    }

    void show(Duration waited) {
        if (models.isEmpty() || unreadable || waited.compareTo(AFTER) < 0) {
            return;
        }
        try {
            listings = listings == null ? client.read(client.topics().models()) : listings;
            for (ConsumerRecord<String, byte[]> listing : listings.pollWithoutWaiting()) {
                String progress = listing.value() == null || !models.contains(listing.key())
                        ? ""
                        : ModelRecord.progressIn(listing.value());
                if (!progress.isEmpty()) {
                    terminal.progress(progress);
                }
            }
        } catch (Failure | KafkaException e) {
            // A sender of commands need not have the right to list the models.
            unreadable = true;
        }
    }

    @Override
    public void close() {
        terminal.clearProgress();
        if (listings != null) {
            listings.close();
        }
    }
}
