package io.lensq.connection;

import io.lensq.client.internal.Wire;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.utils.Utils;

/**
 * How to reach one lensq application.
 *
 * @param clientConfig suits a producer, a consumer and an admin client alike
 * @param wire reads every encoding, and writes the one in which to send
 */
public record Application(Topics topics, Cluster cluster, Map<String, Object> clientConfig, Wire wire) {
    private static final int CREATION_TRIES = 300;
    private static final long CREATION_PAUSE_MILLIS = 50;

    /** A consumer of committed records that belongs to no group. Its fetches are short, as a seek waits for the one in flight. */
    public <K> KafkaConsumer<K, byte[]> newConsumer(Deserializer<K> keys) {
        return newConsumer(keys, Duration.ofMillis(100));
    }

    /** One that never seeks can let the broker hold a fetch for long, and then costs nothing while no record comes. */
    <K> KafkaConsumer<K, byte[]> newConsumer(Deserializer<K> keys, Duration fetchWait) {
        Map<String, Object> config = new HashMap<>(clientConfig);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) fetchWait.toMillis());
        // What one fetch returns is held whole.
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
        return new KafkaConsumer<>(config, keys, new ByteArrayDeserializer());
    }

    /** Sends the records in order, and returns once the brokers have acknowledged them all. */
    public void publish(List<ProducerRecord<String, byte[]>> records) {
        try (Sender sender = new Sender(clientConfig)) {
            sender.publish(records);
        }
    }

    /** Creates the topic unless it exists, and returns once it can be used. */
    public void createIfMissing(NewTopic topic) {
        if (cluster.describe(topic.name()).isEmpty()) {
            cluster.awaitUnless(
                    TopicExistsException.class,
                    cluster.admin().createTopics(List.of(topic)).all());
            // The controller answers before the brokers have heard.
            for (int tries = 0;
                    tries < CREATION_TRIES && cluster.describe(topic.name()).isEmpty();
                    tries++) {
                Utils.sleep(CREATION_PAUSE_MILLIS);
            }
            // This is answered once each partition has its leader.
            cluster.await(cluster.admin()
                    .listOffsets(cluster.partitions(topic.name()).stream()
                            .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                    .all());
        }
    }

    /** The names of the models that exist. */
    public Set<String> models() {
        return listedModels().keySet();
    }

    /** See {@link ModelList#read()}. */
    public SortedMap<String, ModelRecord> listedModels() {
        try (ModelList list = modelList()) {
            return list.read();
        }
    }

    public ModelList modelList() {
        return new ModelList(this);
    }

    public CommandChannel commands() {
        return new CommandChannel(this);
    }
}
