package io.lensq.follow.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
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
 * MODEL/GENERATION/NAME     {"incarnation":N} for each model that it has written to; {} while that is not known
 * </pre>
 *
 * Instances that start together each write a plan, and all take the one that stands first.
 */
public final class PlanStore {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String INCARNATION = "incarnation";

    /** A plan, with its models. Release 1.1.0 stored only those of groups, and no incarnation. */
    public record Stored(Plan plan, Map<String, OptionalLong> incarnations) {
        /** All that it has made. */
        public Set<String> models() {
            return plan.groupBy() == null ? Set.of(plan.model()) : incarnations.keySet();
        }

        public OptionalLong incarnation(String model) {
            return incarnations.getOrDefault(model, OptionalLong.empty());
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

    /** Sees every record that was acknowledged before the call. */
    public Optional<Stored> find(String model) {
        Map<String, byte[]> standing = read(model + "/");
        return standing.entrySet().stream()
                .filter(record -> record.getKey().indexOf('/', model.length() + 1) < 0)
                .findFirst()
                .map(record -> new Stored(Plan.fromJson(record.getValue()), models(record.getKey(), standing)));
    }

    /** Returns the plan that holds: this one, or that of an instance that was quicker. */
    public Stored propose(Plan plan) {
        application.publish(List.of(new ProducerRecord<>(topic, 0, key(plan), plan.toJson())));
        Stored first = find(plan.model()).orElseThrow();
        if (!first.plan().generation().equals(plan.generation())) {
            remove(new Stored(plan, Map.of()));
        }
        return first;
    }

    public void storeModels(Plan plan, Map<String, OptionalLong> incarnations) {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        incarnations.forEach((model, incarnation) -> {
            ObjectNode value = JSON.createObjectNode();
            incarnation.ifPresent(number -> value.put(INCARNATION, number));
            records.add(new ProducerRecord<>(
                    topic, 0, key(plan, model), value.toString().getBytes(UTF_8)));
        });
        application.publish(records);
    }

    /** Marks the plan, so that a restart that is cut short is finished by the next start. */
    public void retire(Plan plan) {
        application.publish(List.of(
                new ProducerRecord<>(topic, 0, key(plan), plan.asRetired().toJson())));
    }

    public void remove(Stored stored) {
        application.publish(Stream.concat(
                        stored.incarnations().keySet().stream().map(model -> key(stored.plan(), model)),
                        Stream.of(key(stored.plan())))
                .map(key -> new ProducerRecord<String, byte[]>(topic, 0, key, null))
                .toList());
    }

    private static String key(Plan plan) {
        return plan.model() + "/" + plan.generation();
    }

    private static String key(Plan plan, String model) {
        return key(plan) + "/" + model;
    }

    private static Map<String, OptionalLong> models(String planKey, Map<String, byte[]> standing) {
        Map<String, OptionalLong> models = new TreeMap<>();
        standing.forEach((key, value) -> {
            if (key.startsWith(planKey + "/")) {
                models.put(key.substring(planKey.length() + 1), incarnation(value));
            }
        });
        return models;
    }

    private static OptionalLong incarnation(byte[] value) {
        try {
            JsonNode number = JSON.readTree(value).path(INCARNATION);
            return number.isNumber() ? OptionalLong.of(number.asLong()) : OptionalLong.empty();
        } catch (IOException e) {
            throw Failure.of("The stored plan of this follower is damaged: " + Failure.rootMessage(e), e);
        }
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
