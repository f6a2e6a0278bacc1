package io.lensq.connection;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.Commands;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.TopicReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends commands and reads their replies. For one thread. */
public final class CommandChannel implements AutoCloseable {
    /** A command waits for the updates before it, and for a solve under way, which by default may take ten minutes. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final Duration CHECK_EVERY = Duration.ofSeconds(20);

    private final Application application;
    private final Sender sender;
    private @Nullable TopicReader replies;

    CommandChannel(Application application) {
        this.application = application;
        this.sender = new Sender(application.clientConfig());
    }

    /** The commands wait in Kafka if no processor is running. */
    public void send(List<Command> commands) {
        String topic = application.topics().commands();
        sender.publish(commands.stream()
                .map(command -> new ProducerRecord<>(
                        topic, Commands.key(command), application.wire().encode(topic, command)))
                .toList());
    }

    public Reply ask(Command command) {
        return ask(List.of(command)).get(0);
    }

    /** Sends the commands, and returns their replies, good or bad, in the same order. */
    public List<Reply> ask(List<Command> commands) {
        if (replies == null) {
            replies = application.cluster().read(application.topics().replies());
        }
        Set<String> ids = commands.stream().map(Command::getId).collect(Collectors.toSet());
        Map<String, Reply> answered = new HashMap<>();
        send(commands);
        long start = System.nanoTime();
        for (Duration nextCheck = CHECK_EVERY; answered.size() < ids.size(); ) {
            if (System.nanoTime() - start > nextCheck.toNanos()) {
                nextCheck = nextCheck.plus(CHECK_EVERY);
                if (nextCheck.compareTo(PATIENCE) > 0 || application.cluster().isKnownToHaveNoProcessor()) {
                    throw Failure.of("No processor has replied. Check that `lensq serve` is running, and try again.");
                }
            }
            for (ConsumerRecord<String, byte[]> record : replies.poll()) {
                if (ids.contains(record.key())) {
                    answered.put(
                            record.key(),
                            application.wire().decode(Reply.class, record.topic(), record.headers(), record.value()));
                }
            }
        }
        return commands.stream()
                .map(command -> Objects.requireNonNull(answered.get(command.getId())))
                .toList();
    }

    @Override
    public void close() {
        if (replies != null) {
            replies.close();
        }
        sender.close();
    }
}
