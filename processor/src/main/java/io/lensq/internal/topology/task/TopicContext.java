package io.lensq.internal.topology.task;

import io.lensq.client.internal.Wire;
import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.internal.topology.message.Placement;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all processors of one instance share in order to reach their topics. Thread-safe. */
public final class TopicContext implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicContext.class);
    /** How long an outage may outlast its end. The readiness check allows for it. */
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private final Topics topics;
    private final Placement placement;
    private final Wire wire;
    private final Observer observer;
    private final Losses losses;
    private final ObservationLabels labels;
    private final SizeLimits sizeLimits = new SizeLimits();
    private final long processId = ThreadLocalRandom.current().nextLong();
    private final CountDownLatch closed = new CountDownLatch(1);

    /** For a topology that runs with no broker. */
    public TopicContext(Topics topics, Placement placement, Wire wire, Observer observer) {
        this(topics, placement, wire, observer, Losses.NONE, ObservationLabels.SHORT);
    }

    public TopicContext(
            Topics topics, Placement placement, Wire wire, Observer observer, Losses losses, ObservationLabels labels) {
        this.losses = losses;
        this.labels = labels;
        this.topics = topics;
        this.placement = placement;
        this.wire = wire;
        this.observer = observer;
    }

    public Placement placement() {
        return placement;
    }

    public Observer observer() {
        return observer;
    }

    /** Random, and new at each start of the instance. */
    public long processId() {
        return processId;
    }

    public SizeLimits sizeLimits() {
        return sizeLimits;
    }

    /** See {@link Losses#warnings}. */
    public List<String> lossWarnings() {
        return losses.warnings();
    }

    /** See {@link Losses#checkGap}. */
    public void checkGap(TopicPartition partition, OptionalLong expected, long offset) {
        retrying(() -> losses.checkGap(partition, expected, offset));
    }

    /** The label of a row that came without one. */
    public String labelOfObservation(String model, RecordMetadata origin) {
        return retrying(() -> labels.prefix(model)) + origin.partition() + ":" + origin.offset();
    }

    /** Keeps later observations clear of a label that a producer chose. */
    public void reserveLabel(String model, String label, RecordMetadata origin) {
        if (label.startsWith(ObservationLabels.SHORT_PREFIX)) {
            retrying(() -> labels.given(model, label, origin));
        }
    }

    public String topic(Sink sink) {
        return switch (sink) {
            case SHARDS -> topics.shardInbox();
            case COORDINATORS -> topics.coordinatorInbox();
            case MODELS -> topics.models();
            case SOLUTIONS -> topics.solutions();
            case SAMPLES -> topics.samples();
            case REPLIES -> topics.replies();
            case DEAD_LETTERS -> topics.deadLetters();
        };
    }

    public <T extends SpecificRecord> T decode(Class<T> type, String topic, Headers headers, byte[] value) {
        return retrying(() -> wire.decode(type, topic, headers, value));
    }

    byte[] encode(Sink sink, Headers headers, SpecificRecord record) {
        return retrying(() -> wire.encode(topic(sink), headers, record));
    }

    private void retrying(Runnable call) {
        retrying(() -> {
            call.run();
            return true;
        });
    }

    /**
     * Holds the stream thread until the registry or the brokers answer. Setting the record aside would let later ones
     * overtake it. If the transaction times out meanwhile, Streams rolls back and reads the record again.
     */
    private <T> T retrying(Supplier<T> call) {
        for (long pause = 100; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                return call.get();
            } catch (RegistryUnavailableException e) {
                observer.waitedForRegistry();
                LOG.warn("Waiting for the schema registry: {}", e.getMessage());
                if (closesWithin(pause)) {
                    throw e;
                }
            } catch (RetriableException e) {
                LOG.warn("Waiting for the brokers: {}", e.getMessage());
                if (closesWithin(pause)) {
                    throw e;
                }
            }
        }
    }

    private boolean closesWithin(long millis) {
        try {
            return closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Ends any such wait, so that Streams can shut down. */
    @Override
    public void close() {
        closed.countDown();
    }
}
