package io.lensq.service;

import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.connection.kafka.TopicReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The solutions that stand on the compacted topic, and their withdrawal. */
final class PublishedSolutions {
    /** A tombstone only works in the partition of the record that it removes. */
    record Key(String model, int partition) {}

    private final Cluster cluster;
    private final String topic;
    private final Map<String, Object> clientConfig;

    PublishedSolutions(Cluster cluster, String topic, Map<String, Object> clientConfig) {
        this.cluster = cluster;
        this.topic = topic;
        this.clientConfig = clientConfig;
    }

    Set<Key> list() {
        Set<Key> standing = new HashSet<>();
        try (TopicReader reader = cluster.read(topic)) {
            reader.replay(record -> {
                Key key = new Key(record.key(), record.partition());
                if (record.value() == null) {
                    standing.remove(key);
                } else {
                    standing.add(key);
                }
            });
        }
        return standing;
    }

    void withdraw() {
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(clientConfig, new StringSerializer(), new ByteArraySerializer())) {
            List<Future<?>> sent = new ArrayList<>();
            for (Key key : list()) {
                sent.add(producer.send(new ProducerRecord<>(topic, key.partition(), key.model(), null)));
            }
            for (Future<?> tombstone : sent) {
                tombstone.get();
            }
        } catch (ExecutionException e) {
            throw Failure.of("Cannot write to " + topic + ": " + Failure.rootMessage(e) + " Run reset again.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.of("The reset was interrupted. Run it again.", e);
        }
    }
}
