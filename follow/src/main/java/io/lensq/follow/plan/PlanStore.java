package io.lensq.follow.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * The followers' plans, on a compacted topic of one partition.
 *
 * <pre>
 * key                       value
 * MODEL/GENERATION          the plan, as JSON
 * MODEL/GENERATION/NAME     {}, for each model that --group-by has made
 * </pre>
 *
 * Instances that start together each write a plan, and all take the one that stands first.
 */
public final class PlanStore {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A plan, with the models of its groups. */
    public record Stored(Plan plan, Set<String> groups) {
        /** All that it has made. */
        public Set<String> models() {
            return plan.groupBy() == null ? Set.of(plan.model()) : groups;
        }
    }

    private final Application application;
    private final String topic;

    public PlanStore(Application application) {
        this.application = application;
        this.topic = topic(application.topics());
    }

    public static String topic(Topics topics) {
        return topics.prefix() + ".internal.followers";
    }

    public static String groupKey(Plan plan, String model) {
        return key(plan) + "/" + model;
    }

    public static byte[] groupValue() {
        return "{}".getBytes(UTF_8);
    }

    /** Sees every record that was acknowledged before the call. */
    public Optional<Stored> find(String model) {
        Map<String, byte[]> standing = read(model + "/");
        return standing.entrySet().stream()
                .filter(record -> record.getKey().indexOf('/', model.length() + 1) < 0)
                .findFirst()
                .map(record ->
                        new Stored(Plan.fromJson(record.getValue()), groups(record.getKey(), standing.keySet())));
    }

    /** Returns the plan that holds: this one, or that of an instance that was quicker. */
    public Stored propose(Plan plan) {
        application.publish(List.of(new ProducerRecord<>(topic, 0, key(plan), plan.toJson())));
        Stored first = find(plan.model()).orElseThrow();
        if (!first.plan().generation().equals(plan.generation())) {
            remove(new Stored(plan, Set.of()));
        }
        return first;
    }

    /** Marks the plan, so that a restart that is cut short is finished by the next start. */
    public void retire(Plan plan) {
        application.publish(List.of(
                new ProducerRecord<>(topic, 0, key(plan), plan.asRetired().toJson())));
    }

    public void remove(Stored stored) {
        application.publish(Stream.concat(
                        stored.groups().stream().map(group -> groupKey(stored.plan(), group)),
                        Stream.of(key(stored.plan())))
                .map(key -> new ProducerRecord<String, byte[]>(topic, 0, key, null))
                .toList());
    }

    private static String key(Plan plan) {
        return plan.model() + "/" + plan.generation();
    }

    private static Set<String> groups(String planKey, Set<String> keys) {
        return keys.stream()
                .filter(key -> key.startsWith(planKey + "/"))
                .map(key -> key.substring(planKey.length() + 1))
                .collect(Collectors.toSet());
    }

    /** Reads up to the high watermark, which means waiting for any follower's open transaction. */
    private Map<String, byte[]> read(String keyStart) {
        TopicPartition partition = new TopicPartition(topic, 0);
        Cluster cluster = application.cluster();
        long end = cluster.await(cluster.admin()
                        .listOffsets(Map.of(partition, OffsetSpec.latest()))
                        .partitionResult(partition))
                .offset();
        Map<String, byte[]> standing = new LinkedHashMap<>();
        try (KafkaConsumer<String, byte[]> consumer = application.newConsumer(new StringDeserializer())) {
            consumer.assign(List.of(partition));
            for (long start = System.nanoTime(); consumer.position(partition) < end; ) {
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw Failure.of("The topic " + topic + " cannot be read to its end. Check the brokers.");
                }
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                    if (record.key() != null && record.key().startsWith(keyStart)) {
                        standing.compute(record.key(), (key, earlier) -> record.value());
                    }
                }
            }
        }
        return standing;
    }
}
