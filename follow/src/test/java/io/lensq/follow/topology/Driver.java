package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Command;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.Predictor;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.Planner;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.plan.TopicSample;
import io.lensq.internal.topology.task.Topics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** A follower of the topic {@code t} into the model {@code m} on the test driver, and the rows that its updates make. */
final class Driver implements AutoCloseable {
    /** A key and a value in JSON, with apostrophes for its quotes. */
    record Event(String key, String value) {}

    record Row(Map<String, Object> values, Object target, Double weight) {}

    private static final Topics TOPICS = new Topics("lensq");
    private static final Wire WIRE = Wire.of(Encoding.AVRO, Map.of());

    final List<String> log = new ArrayList<>();
    final Map<String, Predictor> predictors = new HashMap<>();
    final ConfiguredModels configured = new ConfiguredModels(Set.of("m"));
    final Plan plan;

    private final FollowMetrics metrics = new FollowMetrics(new SimpleMeterRegistry(), "m");
    private final Map<String, Map<String, Row>> models = new HashMap<>();
    private final TopologyTestDriver driver;
    private final TestInputTopic<byte[], byte[]> input;

    /** Plans from these records, and then processes them. The settings read {@code target=y keyed=true}. */
    Driver(String settings, List<Event> first) {
        this.plan = plan(settings, false, first);
        ThrottledWarnings warnings = new ThrottledWarnings(log::add);
        Scorer scorer = new Scorer("scored", model -> Optional.ofNullable(predictors.get(model)), metrics, warnings);
        TopologyContext shared = new TopologyContext(
                TOPICS,
                plan,
                new RowRules(plan, field -> log.add("new " + field)),
                new RecordDecoder(WIRE, "t"),
                new RegistryWait(warnings),
                Map.of("intercept", true),
                configured,
                100_000,
                scorer,
                metrics,
                warnings);
        this.driver = new TopologyTestDriver(FollowTopology.of(shared));
        this.input = input("t");
        first.forEach(this::send);
    }

    static Plan plan(String settings, boolean compacted, List<Event> first) {
        TopicSample sample = new TopicSample(new RecordDecoder(WIRE, "t"));
        long offset = 0;
        for (Event event : first) {
            sample.add(new ConsumerRecord<>("t", 0, offset++, bytes(event.key), bytes(event.value)));
        }
        return Planner.plan(spec(settings), new SourceTopic("t", "id", 1, compacted), sample);
    }

    static FollowSpec spec(String settings) {
        Map<String, String> flags = new HashMap<>(Map.of("topic", "t"));
        Pattern.compile(" ")
                .splitAsStream(settings)
                .map(flag -> flag.split("=", 2))
                .forEach(flag -> flags.put(flag[0], flag[1]));
        return FollowFlags.fromSettings("m", flags);
    }

    /** Debezium's event for a row of a table whose key is {@code id}. A delete's old state has a made-up zero. */
    static Event change(String op, int id, String fields) {
        String row = "{'id':" + id + "," + fields + "}";
        return new Event(
                "{'id':" + id + "}",
                op.equals("d")
                        ? "{'op':'d','before':{'id':" + id + ",'x':0,'y':0,'g':''},'after':null,'source':{}}"
                        : "{'op':'" + op + "','before':null,'after':" + row + ",'source':{}}");
    }

    void send(Event event) {
        input.pipeInput(bytes(event.key), bytes(event.value));
    }

    void send(String key, String value) {
        send(new Event(key, value));
    }

    /** As if it had come from a task that reads another partition. */
    void send(RowEvent event) {
        input(FollowTopology.rowEvents(TOPICS, plan)).pipeInput(event.toBytes());
    }

    /** By model and label; models with no row are left out. */
    Map<String, Map<String, Row>> models() {
        for (TestRecord<byte[], byte[]> record : read(TOPICS.updates())) {
            Update update = WIRE.decode(Update.class, record.headers(), record.value());
            Map<String, Row> rows = models.computeIfAbsent(update.getModel(), model -> new HashMap<>());
            if (update.getOp() == Op.DELETE) {
                rows.remove(update.getRow().toString());
            } else {
                assertThat(update.getOp()).isEqualTo(Op.REPLACE);
                Map<String, Object> values = new HashMap<>();
                ((Map<?, ?>) update.getValues()).forEach((column, value) -> values.put(column.toString(), value));
                rows.put(update.getRow().toString(), new Row(values, update.getTarget(), update.getWeight()));
            }
        }
        models.values().removeIf(Map::isEmpty);
        return models;
    }

    Map<String, Row> rows() {
        return models().getOrDefault("m", Map.of());
    }

    /** The reasons of those since the last call. */
    List<String> deadLetters() {
        return read(TOPICS.deadLetters()).stream()
                .map(letter -> new String(
                        letter.headers().lastHeader("__streams.errors.message").value(), UTF_8))
                .toList();
    }

    List<Command> commands() {
        return read(TOPICS.commands()).stream()
                .map(record -> WIRE.decode(Command.class, record.headers(), record.value()))
                .toList();
    }

    List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    FollowStatus status() {
        return metrics.status("m", "t", List.of());
    }

    private TestInputTopic<byte[], byte[]> input(String topic) {
        return driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private static byte[] bytes(String json) {
        return json == null ? null : json.replace('\'', '"').getBytes(UTF_8);
    }

    @Override
    public void close() {
        driver.close();
    }
}
