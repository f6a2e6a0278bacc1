package io.lensq.cli.client;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.internal.Wire;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.CommandChannel;
import io.lensq.connection.kafka.Cluster;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A connection to one lensq application, for one thread. It opens each Kafka client when that is first needed. */
public final class Client implements AutoCloseable {
    private final Application application;
    private final Terminal terminal;
    private final Optional<Duration> timeout;
    private final Cluster cluster;
    private @Nullable Publisher publisher;
    private @Nullable CommandChannel channel;
    private boolean hasAsked;
    private volatile @Nullable RuntimeException abandonedFor;

    public Client(ClientOptions options, Terminal terminal, Optional<Duration> timeout) {
        Wire wire = options.wire();
        this.terminal = terminal;
        this.timeout = timeout;
        this.cluster = Cluster.reachNow(options.kafkaConfig(), options.topics().prefix());
        this.application = new Application(options.topics(), cluster, options.kafkaConfig(), wire);
    }

    public Application application() {
        return application;
    }

    public Topics topics() {
        return application.topics();
    }

    public Publisher publisher() {
        if (publisher == null) {
            cluster.partitions(topics().updates());
            publisher = new Publisher(application);
        }
        return publisher;
    }

    public TopicReader read(String topic) {
        return cluster.read(topic);
    }

    public <T extends SpecificRecord> T decode(Class<T> type, ConsumerRecord<String, byte[]> record) {
        return application.wire().decode(type, record.topic(), record.headers(), record.value());
    }

    public boolean isKnownToHaveNoProcessor() {
        return cluster.isKnownToHaveNoProcessor();
    }

    /** Tells, from any thread, that no more replies will come, and why. */
    void abandon(RuntimeException reason) {
        abandonedFor = reason;
    }

    /** Sends the command with no wait for its reply. It waits in Kafka if no processor is running. */
    public void send(Command command) {
        channel().send(List.of(command));
    }

    /** Sends the command after all earlier updates, and waits for its reply. An error reply is thrown. */
    public Reply ask(Command command) {
        return ask(List.of(command)).get(0);
    }

    /** Sends the commands all at once, and returns their replies in the same order. */
    public List<Reply> ask(List<Command> commands) {
        List<Reply> replies = exchange(commands);
        return IntStream.range(0, replies.size())
                .mapToObj(i -> requireOk(commands.get(i), replies.get(i)))
                .toList();
    }

    /** As {@link #ask(Command)}, but an error reply is returned like any other. */
    Reply askAndAcceptError(Command command) {
        return exchange(List.of(command)).get(0);
    }

    private List<Reply> exchange(List<Command> commands) {
        if (!hasAsked) {
            requireProcessor();
            hasAsked = true;
        }
        if (publisher != null) {
            publisher.flush();
        }
        try (SolveProgress progress = new SolveProgress(this, terminal, commands)) {
            return channel().ask(commands, waited -> {
                if (abandonedFor != null) {
                    throw abandonedFor;
                }
                progress.show(waited);
            });
        }
    }

    /** Refused rather than queued: nobody expects a drop to take effect next week. */
    private void requireProcessor() {
        if (isKnownToHaveNoProcessor()) {
            throw Failure.of("No processor is running for the prefix \"" + topics().prefix()
                    + "\", so nothing was sent. Start `lensq serve` on this broker, and try again.");
        }
    }

    private CommandChannel channel() {
        if (channel == null) {
            channel = new CommandChannel(application, application.wire(), timeout, terminal::note);
        }
        return channel;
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
        if (channel != null) {
            channel.close();
        }
        if (publisher != null) {
            publisher.close();
        }
        cluster.close();
    }
}
