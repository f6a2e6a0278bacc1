package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A user of an application with JSON output, built on Kafka's clients alone. Thread-safe. */
final class JsonClient implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String prefix;
    private final Producer<String, String> producer;
    private final Consumer<String, String> consumer;
    private final Queue<Exception> unacknowledged = new ConcurrentLinkedQueue<>();
    private final Queue<String> commandIds = new ConcurrentLinkedQueue<>();
    private final List<ConsumerRecord<String, String>> received = new ArrayList<>();

    JsonClient(String prefix, Map<String, ?> connection) {
        this.prefix = prefix;
        Map<String, Object> config = new HashMap<>(connection);
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("fetch.max.wait.ms", 50);
        producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
        consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
        consumer.assign(Stream.of("replies", "solutions")
                .flatMap(topic -> consumer.partitionsFor(prefix + "." + topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    void update(String model, Object row, Map<String, ?> fields) {
        Map<String, Object> update = new HashMap<>(fields);
        update.putAll(Map.of("model", model, "row", row));
        publish("updates", model + "/" + row, JSON.valueToTree(update).toString());
    }

    void observe(String model, Map<String, ?> fields) {
        Map<String, Object> update = new HashMap<>(fields);
        update.put("model", model);
        publish("updates", null, JSON.valueToTree(update).toString());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of a failure.
    void publish(String topic, String key, String value) {
        producer.send(new ProducerRecord<>(prefix + "." + topic, key, value), (where, failure) -> {
            if (failure != null) {
                unacknowledged.add(failure);
            }
        });
    }

    void flush() {
        producer.flush();
        assertThat(unacknowledged).isEmpty();
    }

    /** Sends a command once all earlier updates are acknowledged, and gives its id. */
    String send(String model, String action, Map<String, ?> options) {
        return sendFields(model, action, options.isEmpty() ? Map.of() : Map.of("options", options));
    }

    private String sendFields(String model, String action, Map<String, ?> fields) {
        flush();
        String id = UUID.randomUUID().toString();
        Map<String, Object> command = new HashMap<>(fields);
        command.putAll(Map.of("id", id, "model", model, "command", action));
        commandIds.add(id);
        publish("commands", model, JSON.valueToTree(command).toString());
        flush();
        return id;
    }

    JsonNode reply(String id) {
        Patience.until("command " + id + " has its reply", () -> answered().contains(id));
        return parse(records("replies").get(answered().indexOf(id)).value());
    }

    JsonNode succeed(String model, String action, Map<String, ?> options) {
        return succeeded(send(model, action, options));
    }

    /** The reply to a command that has other fields than options, and must succeed. */
    JsonNode ask(String model, String action, Map<String, ?> fields) {
        return succeeded(sendFields(model, action, fields));
    }

    private JsonNode succeeded(String id) {
        JsonNode reply = reply(id);
        assertThat(reply.path("status").asText()).as(reply::toString).isEqualTo("ok");
        return reply;
    }

    JsonNode solve(String model) {
        return succeed(model, "solve", Map.of()).get("solution");
    }

    List<String> sent() {
        return List.copyOf(commandIds);
    }

    /** The ids of the replies so far, in the order of their arrival. */
    List<String> answered() {
        return records("replies").stream().map(ConsumerRecord::key).toList();
    }

    /** The errors of the replies so far. */
    List<String> errors() {
        return records("replies").stream()
                .map(record -> parse(record.value()).path("error"))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
    }

    /** The versions published so far, in order; -1 for a tombstone. */
    List<Long> versions(String model) {
        return records("solutions").stream()
                .filter(record -> record.key().equals(model))
                .map(record -> record.value() == null
                        ? -1
                        : parse(record.value()).get("version").asLong())
                .toList();
    }

    private synchronized List<ConsumerRecord<String, String>> records(String topic) {
        int before;
        do {
            before = received.size();
            consumer.poll(Duration.ofMillis(20)).forEach(received::add);
        } while (received.size() > before);
        return received.stream()
                .filter(record -> record.topic().equals(prefix + "." + topic))
                .toList();
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError(text, e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
