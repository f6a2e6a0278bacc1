package io.lensq.connection;

import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.message.ModelRecord;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** The models that exist, read from the topic that lists them. It needs no processor. For one thread. */
public final class ModelList implements AutoCloseable {
    /** The end of the topic may lie behind the transaction of a processor that has crashed. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration POLL_NEAR_END = Duration.ofMillis(10);

    private final Cluster cluster;
    private final TopicPartition partition;
    private final KafkaConsumer<String, byte[]> consumer;
    private final SortedMap<String, ModelRecord> models = new TreeMap<>();

    ModelList(Application application) {
        this.cluster = application.cluster();
        this.partition = cluster.partitions(application.topics().models()).get(0);
        this.consumer = application.newConsumer(new StringDeserializer());
        consumer.assign(List.of(partition));
    }

    /** The models as of now, by name. This shows the effect of every command whose reply has been seen. */
    public SortedMap<String, ModelRecord> read() {
        return read((model, record) -> {});
    }

    /** The same, and tells each change since the last call, in order. Empty stands for a drop. */
    public SortedMap<String, ModelRecord> read(BiConsumer<String, Optional<ModelRecord>> changes) {
        // The high watermark, since a reply can become visible just before the listing that was committed with it.
        long end = cluster.await(cluster.admin()
                        .listOffsets(Map.of(partition, OffsetSpec.latest()))
                        .partitionResult(partition))
                .offset();
        for (long start = System.nanoTime(); consumer.position(partition) < end; ) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw Failure.of("The topic " + partition.topic() + " cannot be read to its end. Check the brokers.");
            }
            poll(POLL_NEAR_END, changes);
        }
        return new TreeMap<>(models);
    }

    /** Tells the changes that have come since the last call; waits briefly if there are none. */
    public void poll(BiConsumer<String, Optional<ModelRecord>> changes) {
        poll(POLL, changes);
    }

    private void poll(Duration wait, BiConsumer<String, Optional<ModelRecord>> changes) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(wait)) {
            Optional<ModelRecord> listed = Optional.ofNullable(record.value()).map(ModelRecord::read);
            listed.ifPresentOrElse(model -> models.put(record.key(), model), () -> models.remove(record.key()));
            changes.accept(record.key(), listed);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
