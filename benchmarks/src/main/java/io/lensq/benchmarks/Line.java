package io.lensq.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A producer and a reader of replies: the same client for lensq and for its baselines. */
final class Line implements AutoCloseable {
    private static final Wire AVRO = Wire.of(Encoding.AVRO, Map.of());

    private final Topics topics;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaProducer<String, byte[]> transactional;
    private final KafkaConsumer<byte[], byte[]> replies;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    Line(String servers, Topics topics) {
        this.topics = topics;
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "linger.ms", 50, "batch.size", 256 << 10),
                new StringSerializer(),
                new ByteArraySerializer());
        transactional = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "linger.ms",
                        50,
                        "batch.size",
                        256 << 10,
                        "transactional.id",
                        UUID.randomUUID().toString(),
                        "transaction.timeout.ms",
                        600_000),
                new StringSerializer(),
                new ByteArraySerializer());
        transactional.initTransactions();
        replies = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        replies.assign(List.of(new TopicPartition(topics.replies(), 0)));
    }

    /** Returns how many were sent, once the broker has acknowledged them all. */
    long send(Stream<Update> updates, Encoding encoding) {
        Wire wire = Wire.of(encoding, Map.of());
        long[] count = {0};
        updates.forEach(update -> {
            send(topics.updates(), Updates.key(update), wire.encode(topics.updates(), update));
            count[0]++;
        });
        flush();
        return count[0];
    }

    /** As {@link #send}, but no reader sees them before {@link #commit}. A paused application would still fetch some. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit reports a failure.
    long sendUncommitted(Stream<Update> updates, Encoding encoding) {
        Wire wire = Wire.of(encoding, Map.of());
        long[] count = {0};
        transactional.beginTransaction();
        updates.forEach(update -> {
            transactional.send(
                    new ProducerRecord<>(topics.updates(), Updates.key(update), wire.encode(topics.updates(), update)));
            count[0]++;
        });
        transactional.flush();
        return count[0];
    }

    void commit() {
        transactional.commitTransaction();
    }

    /** Fills a topic that is not one of lensq's. */
    void fill(Stream<ProducerRecord<String, byte[]>> records) {
        records.forEach(record -> send(record.topic(), record.key(), record.value()));
        flush();
    }

    /** Sends a command and waits for whatever comes back under its id. */
    ConsumerRecord<byte[], byte[]> roundTrip(Command command) {
        send(topics.commands(), command.getId(), AVRO.encode(topics.commands(), command));
        flush();
        byte[] id = command.getId().getBytes(UTF_8);
        for (int second = 0; second < 900; ) {
            var records = replies.poll(Duration.ofSeconds(1));
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (Arrays.equals(record.key(), id)) {
                    return record;
                }
            }
            second += records.isEmpty() ? 1 : 0;
        }
        throw new IllegalStateException("No reply to " + command);
    }

    /** Sends the commands all at once, and returns when as many records have come back. */
    void roundTrips(List<Command> commands) {
        commands.forEach(command -> send(topics.commands(), command.getId(), AVRO.encode(topics.commands(), command)));
        flush();
        int[] left = {commands.size()};
        Testbed.await(
                "the replies",
                () -> (left[0] -= replies.poll(Duration.ofMillis(100)).count()) <= 0);
    }

    Reply ask(Command command) {
        ConsumerRecord<byte[], byte[]> record = roundTrip(command);
        Reply reply = AVRO.decode(Reply.class, record.headers(), record.value());
        if (reply.getStatus() != Status.OK) {
            throw new IllegalStateException(reply.getError());
        }
        return reply;
    }

    void solveEvery(String model, String period) {
        ask(Commands.configure(model, Map.of("solveEvery", period)));
    }

    Solution solve(String model, Map<String, ?> options) {
        return ask(Commands.solve(model, options)).getSolution();
    }

    /** The smallest solve. It returns when every update is in the trees, with none left in a journal. */
    Solution settle(String model) {
        return solve(
                model,
                Map.of(
                        "route",
                        "sample",
                        "sampleRows",
                        2,
                        "sampleColumns",
                        2,
                        "samples",
                        0,
                        "absorb",
                        "none",
                        "cluster",
                        "none"));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // flush reports a failure.
    private void send(String topic, @Nullable String key, byte[] value) {
        producer.send(new ProducerRecord<>(topic, key, value), (metadata, error) -> {
            if (error != null) {
                failure.set(error);
            }
        });
    }

    private void flush() {
        producer.flush();
        if (failure.get() != null) {
            throw new IllegalStateException("The broker refused a record.", failure.get());
        }
    }

    @Override
    public void close() {
        producer.close();
        transactional.close();
        replies.close();
    }
}
