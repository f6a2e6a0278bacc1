package io.lensq.connection;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.client.Commands;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;

/** The one way to send commands and read their replies. Any number may be under way at once. Thread-safe. */
public final class CommandChannel implements AutoCloseable {
    /** A command waits for the updates before it, and for a solve under way, which by default may take ten minutes. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final long POLL_MILLIS = 200;

    private final Application application;
    private final Wire output;
    private final Optional<Duration> timeout;
    private final Consumer<String> notes;
    private final Sender sender;
    private final AwaitedReplies replies;

    /** Writes Avro single-object, which every processor reads and which asks nothing of a registry. */
    CommandChannel(Application application) {
        this(application, Wire.of(Encoding.AVRO, Map.of()), Optional.of(PATIENCE), note -> {});
    }

    /**
     * @param output encodes the commands
     * @param notes hears that a reply is taking long
     */
    public CommandChannel(Application application, Wire output, Optional<Duration> timeout, Consumer<String> notes) {
        this.application = application;
        this.output = output;
        this.timeout = timeout;
        this.notes = notes;
        this.sender = new Sender(application.clientConfig());
        this.replies = new AwaitedReplies(application);
    }

    /** For commands whose replies nobody reads. They wait in Kafka if no processor is running. */
    public void send(List<Command> commands) {
        sender.publish(commands.stream().map(this::record).toList());
    }

    /** Returns without waiting. The reply, good or bad, takes as long as the processor does; cancel it to give up. */
    public CompletableFuture<Reply> submit(Command command) {
        ProducerRecord<String, byte[]> record = record(command);
        CompletableFuture<Reply> reply = replies.expect(command.getId());
        sender.send(record, failure -> {
            if (failure != null) {
                reply.completeExceptionally(failure);
            }
        });
        return reply;
    }

    /** Returns once each command submitted so far is with the brokers, or its reply has failed. */
    public void flush() {
        sender.flush();
    }

    public Reply ask(Command command) {
        return ask(List.of(command)).get(0);
    }

    /**
     * Sends the commands, and returns their replies, good or bad, in the same order.
     *
     * @throws Failure if the processor stops, or the time is up
     */
    public List<Reply> ask(List<Command> commands) {
        return ask(commands, waited -> {});
    }

    /** The same. {@code whileWaiting} hears several times a second how long it has been, and may throw to give up. */
    public List<Reply> ask(List<Command> commands, Consumer<Duration> whileWaiting) {
        List<CompletableFuture<Reply>> awaited = new ArrayList<>();
        try {
            for (Command command : commands) {
                CompletableFuture<Reply> reply = submit(command);
                awaited.add(reply);
                if (reply.isCompletedExceptionally()) {
                    break;
                }
            }
            flush();
            ReplyDeadline deadline = new ReplyDeadline(application.cluster()::isKnownToHaveNoProcessor, notes, timeout);
            Consumer<Duration> check = whileWaiting.andThen(deadline::check);
            long start = System.nanoTime();
            return awaited.stream().map(reply -> await(reply, start, check)).toList();
        } finally {
            awaited.forEach(reply -> reply.cancel(false));
        }
    }

    private static Reply await(CompletableFuture<Reply> reply, long start, Consumer<Duration> check) {
        while (true) {
            try {
                return reply.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                check.accept(Duration.ofNanos(System.nanoTime() - start));
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }

    private ProducerRecord<String, byte[]> record(Command command) {
        String topic = application.topics().commands();
        return new ProducerRecord<>(topic, Commands.key(command), output.encode(topic, command));
    }

    @Override
    public void close() {
        replies.close();
        sender.close();
    }
}
