package io.lensq.tests.operations;

import io.lensq.service.Service;
import io.lensq.streams.LensqTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;

/** One prefix on a broker, with an operator's admin client, and an instance in this JVM that can stop and start. */
final class Deployment implements AutoCloseable {
    final String prefix;
    final Admin admin;

    private final Path folder;
    private final String servers;
    private final Producer<String, String> producer;
    private JsonClient client;
    private Service service;

    Deployment(TestBroker broker, Path folder, String prefix) {
        this.prefix = prefix;
        this.folder = folder;
        this.servers = broker.bootstrapServers();
        this.admin = Admin.create(connection());
        this.producer = producer(Map.of("compression.type", "gzip", "max.request.size", 2 << 20, "linger.ms", 0));
    }

    static <T> T await(Future<T> request) {
        try {
            return request.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    Map<String, Object> connection() {
        return Map.of("bootstrap.servers", servers);
    }

    /** Does what a start does to the topics. */
    Deployment setUpTopics(Map<String, ?> properties) {
        Map<String, Object> config = LensqTopology.recommendedConfig();
        config.putAll(connection());
        config.put("application.id", prefix);
        config.putAll(properties);
        try (LensqTopology lensq =
                LensqTopology.builder(config).prefix(prefix).shards(2).build()) {
            lensq.createTopics();
        }
        return this;
    }

    Deployment start() {
        service = Services.processing(
                folder.resolve(prefix), Map.of("prefix", prefix, "bootstrap-servers", servers, "shards", "2"));
        return this;
    }

    void stop() {
        if (service != null) {
            service.close();
            service = null;
        }
    }

    /** The topics must exist by now. */
    JsonClient client() {
        if (client == null) {
            client = new JsonClient(prefix, connection());
        }
        return client;
    }

    Routes routes() {
        return new Routes(service.url().toString());
    }

    Child run(String command, String... arguments) {
        return Child.lensq(
                folder,
                Map.of("LENSQ_PREFIX", prefix, "LENSQ_BOOTSTRAP_SERVERS", servers),
                Stream.concat(Stream.of(command), Stream.of(arguments)).toArray());
    }

    String topic(String name) {
        return prefix + "." + name;
    }

    /** Returns the record's offset. */
    long send(String topic, int partition, long timestamp, String value) {
        return await(producer.send(new ProducerRecord<>(topic(topic), partition, timestamp, null, value)))
                .offset();
    }

    /** Sends a row of the model "m" that has the solution 2. */
    long sendRow(int partition, long timestamp, Object row) {
        return send(
                "updates",
                partition,
                timestamp,
                "{\"model\":\"m\",\"row\":\"" + row + "\",\"values\":[1],\"target\":2}");
    }

    /** A producer whose transaction has begun. */
    Producer<String, String> beginTransaction() {
        Producer<String, String> transactional =
                producer(Map.of("transactional.id", "user-of-" + prefix, "transaction.timeout.ms", 600_000));
        transactional.initTransactions();
        transactional.beginTransaction();
        return transactional;
    }

    void create(String topic, int partitions, Map<String, String> settings) {
        await(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(settings)))
                .all());
        awaitPartitions(topic, partitions);
    }

    /** A broker hears of a change a moment after the controller has confirmed it. */
    void awaitPartitions(String topic, int partitions) {
        Patience.until(
                "the broker knows " + topic,
                () -> await(admin.listTopics().names()).contains(topic)
                        && await(admin.describeTopics(List.of(topic)).allTopicNames())
                                        .get(topic)
                                        .partitions()
                                        .size()
                                == partitions);
    }

    String setting(String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return await(admin.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(name)
                .value();
    }

    long logStart(String topic, int partition) {
        TopicPartition asked = new TopicPartition(topic(topic), partition);
        return await(admin.listOffsets(Map.of(asked, OffsetSpec.earliest())).partitionResult(asked))
                .offset();
    }

    private Producer<String, String> producer(Map<String, ?> properties) {
        Map<String, Object> config = new HashMap<>(connection());
        config.put("metadata.max.age.ms", 200);
        config.putAll(properties);
        return new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    }

    @Override
    public void close() {
        stop();
        if (client != null) {
            client.close();
        }
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
