package io.lensq.internal.topology.task;

import io.lensq.client.internal.Wire;
import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.internal.topology.message.Placement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Headers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all processors of one instance share in order to reach their topics. Thread-safe. */
public final class TopicContext implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicContext.class);
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private final Topics topics;
    private final Placement placement;
    private final Wire wire;
    private final Observer observer;
    private final CountDownLatch closed = new CountDownLatch(1);

    public TopicContext(Topics topics, Placement placement, Wire wire, Observer observer) {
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

    public <T extends SpecificRecord> T decode(Class<T> type, Headers headers, byte[] value) {
        return retryingRegistry(() -> wire.decode(type, headers, value));
    }

    byte[] encode(Sink sink, Headers headers, SpecificRecord record) {
        return retryingRegistry(() -> wire.encode(topic(sink), headers, record));
    }

    /**
     * Holds the stream thread until the schema registry answers. Setting the record aside would let later ones overtake
     * it. If the transaction times out meanwhile, Streams rolls back and reads the record again.
     */
    private <T> T retryingRegistry(Supplier<T> call) {
        for (long pause = 100; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                return call.get();
            } catch (RegistryUnavailableException e) {
                observer.waitedForRegistry();
                LOG.warn("Waiting for the schema registry: {}", e.getMessage());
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

    /** Ends any wait for the registry, so that Streams can shut down. */
    @Override
    public void close() {
        closed.countDown();
    }
}
