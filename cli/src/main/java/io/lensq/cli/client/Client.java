package io.lensq.cli.client;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.internal.Wire;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A connection to one lensq application, for one thread. It opens each Kafka client when that is first needed. */
public final class Client implements AutoCloseable {
    private final Map<String, Object> kafkaConfig;
    private final Topics topics;
    private final Wire wire;
    private final Terminal terminal;
    private final Optional<Duration> timeout;
    private final Cluster cluster;
    private @Nullable Publisher publisher;
    private @Nullable TopicReader replies;
    private volatile @Nullable RuntimeException abandonedFor;

    public Client(ClientOptions options, Terminal terminal, Optional<Duration> timeout) {
        this.kafkaConfig = options.kafkaConfig();
        this.topics = options.topics();
        this.wire = options.wire();
        this.terminal = terminal;
        this.timeout = timeout;
        this.cluster = Cluster.reachNow(kafkaConfig, topics.prefix());
    }

    public Topics topics() {
        return topics;
    }

    public Publisher publisher() {
        if (publisher == null) {
            cluster.partitions(topics.updates());
            publisher = new Publisher(kafkaConfig, topics, wire);
        }
        return publisher;
    }

    public TopicReader read(String topic) {
        return cluster.read(topic);
    }

    public <T extends SpecificRecord> T decode(Class<T> type, ConsumerRecord<String, byte[]> record) {
        return wire.decode(type, record.topic(), record.headers(), record.value());
    }

    public boolean isKnownToHaveNoProcessor() {
        return cluster.isKnownToHaveNoProcessor();
    }

    /** Tells, from any thread, that no more replies will come, and why. */
    void abandon(RuntimeException reason) {
        abandonedFor = reason;
    }

    /** Sends the command after all earlier updates, and waits for its reply. An error reply is thrown. */
    public Reply ask(Command command) {
        return ask(List.of(command)).get(0);
    }

    /** Sends the commands all at once, and returns their replies in the same order. */
    public List<Reply> ask(List<Command> commands) {
        Map<String, Reply> answered = exchange(commands);
        return commands.stream()
                .map(command -> requireOk(command, Objects.requireNonNull(answered.get(command.getId()))))
                .toList();
    }

    /** As {@link #ask(Command)}, but an error reply is returned like any other. */
    Reply askAndAcceptError(Command command) {
        return Objects.requireNonNull(exchange(List.of(command)).get(command.getId()));
    }

    private Map<String, Reply> exchange(List<Command> commands) {
        TopicReader reader = replies();
        publisher().flush();
        commands.forEach(publisher()::send);
        publisher().flush();
        try (SolveProgress progress = new SolveProgress(this, terminal, commands)) {
            return await(reader, commands, progress);
        }
    }

    private TopicReader replies() {
        if (replies == null) {
            replies = read(topics.replies());
            // Refused rather than queued: nobody expects a drop to take effect next week.
            if (isKnownToHaveNoProcessor()) {
                throw Failure.of("No processor is running for the prefix \"" + topics.prefix()
                        + "\", so nothing was sent. Start `lensq serve` on this broker, and try again.");
            }
        }
        return replies;
    }

    private Map<String, Reply> await(TopicReader reader, List<Command> commands, SolveProgress progress) {
        Set<String> ids = commands.stream().map(Command::getId).collect(Collectors.toSet());
        Map<String, Reply> answered = new HashMap<>();
        ReplyDeadline deadline = new ReplyDeadline(cluster::isKnownToHaveNoProcessor, terminal, timeout);
        long start = System.nanoTime();
        while (answered.size() < ids.size()) {
            if (abandonedFor != null) {
                throw abandonedFor;
            }
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            deadline.check(waited);
            progress.show(waited);
            for (ConsumerRecord<String, byte[]> record : reader.poll()) {
                if (ids.contains(record.key())) {
                    answered.put(record.key(), decode(Reply.class, record));
                }
            }
        }
        return answered;
    }

    private Reply requireOk(Command command, Reply reply) {
        if (reply.getStatus() == Status.OK) {
            return reply;
        }
        if (command.getCommand() != Action.CONFIGURE) {
            new Catalogue(this).requireIfReadable(command.getModel());
        }
        throw Failure.of(reply.getError());
    }

    @Override
    public void close() {
        if (replies != null) {
            replies.close();
        }
        if (publisher != null) {
            publisher.close();
        }
        cluster.close();
    }
}
