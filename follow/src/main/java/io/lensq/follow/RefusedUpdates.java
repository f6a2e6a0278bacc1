package io.lensq.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.connection.Application;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.follow.monitor.FollowCount;
import io.lensq.follow.topology.TopologyContext;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Counts a follower's updates that the processor has sent to the dead letters since this was made. Thread-safe. */
final class RefusedUpdates implements AutoCloseable {
    private static final String ERRORS = "__streams.errors.";

    /** A flood of dead letters must not keep the caller from its other work. */
    private static final int POLLS_AT_ONCE = 200;

    /** A follower writes with no registry. */
    private static final Wire AVRO = Wire.of(Encoding.AVRO, Map.of());

    private final Application application;
    private final TopologyContext shared;
    private final TopicReader deadLetters;
    private boolean closed;

    RefusedUpdates(Application application, TopologyContext shared) {
        this.application = application;
        this.shared = shared;
        this.deadLetters = application.cluster().read(application.topics().deadLetters());
    }

    /** Reads the dead letters that have come since the last call. */
    synchronized void count() {
        for (int polls = 0, read = -1; !closed && read != 0 && polls < POLLS_AT_ONCE; polls++) {
            read = 0;
            for (ConsumerRecord<String, byte[]> letter : deadLetters.poll()) {
                read++;
                modelOfUpdate(letter).filter(shared.plan()::mayOwn).ifPresent(model -> report(model, letter));
            }
        }
    }

    private void report(String model, ConsumerRecord<String, byte[]> letter) {
        shared.metrics().count(FollowCount.REFUSED_UPDATES);
        shared.warnings()
                .report(
                        "refused",
                        "The processor has refused an update of " + model + ", which lacks it: "
                                + header(letter, "message"));
    }

    private Optional<String> modelOfUpdate(ConsumerRecord<String, byte[]> letter) {
        if (letter.value() == null
                || !header(letter, "topic").equals(application.topics().updates())) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    AVRO.decode(Update.class, letter.headers(), letter.value()).getModel());
        } catch (MalformedRecordException notFromAFollower) {
            return Optional.empty();
        }
    }

    private static String header(ConsumerRecord<String, byte[]> letter, String name) {
        Header header = letter.headers().lastHeader(ERRORS + name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    @Override
    public synchronized void close() {
        closed = true;
        deadLetters.close();
    }
}
