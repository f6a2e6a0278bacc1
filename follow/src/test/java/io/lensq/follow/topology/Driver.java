package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Op;
import io.lensq.avro.Solution;
import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.Planner;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.plan.TopicSample;
import io.lensq.internal.options.Option;
import io.lensq.internal.topology.task.Topics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** A follower of the topic {@code t} into the model {@code m} on the test driver, and the rows that its updates make. */
final class Driver implements AutoCloseable {
    /** A key and a value in JSON, with apostrophes for its quotes. */
    record Event(String key, String value) {}

    record Row(Map<String, Object> values, Object target, Double weight) {}

    private static final Topics TOPICS = new Topics("lensq");
    private static final Wire WIRE = Wire.of(Encoding.AVRO, Map.of());

    final List<String> log = new ArrayList<>();
    final Map<String, LinearModel> predictors = new HashMap<>();
    final Set<String> admitted = new HashSet<>();
    final Set<String> refused = new HashSet<>();
    final Plan plan;

    /** The time of each row's latest update, and the latest of all updates. */
    final Map<String, Long> times = new HashMap<>();

    long newest;

    private final FollowMetrics metrics = new FollowMetrics(new SimpleMeterRegistry(), "m");
    private final Map<String, Map<String, Row>> models = new HashMap<>();
    private final TopologyTestDriver driver;
    private final TestInputTopic<byte[], byte[]> input;

    /** Plans from these records, and then processes them. The settings read {@code target=y keyed=true}. */
    Driver(String settings, List<Event> first) {
        this(plan(settings, false, first), settings);
        first.forEach(this::send);
    }

    /** Goes on from a plan. The topic of {@code --join} is {@code j}. */
    Driver(Plan plan, String settings) {
        this.plan = plan;
        FollowSpec spec = spec(settings);
        ThrottledWarnings warnings = new ThrottledWarnings(log::add);
        Scorer scorer = new Scorer("scored", model -> Optional.ofNullable(predictors.get(model)), metrics, warnings);
        FollowedModels followed = new FollowedModels() {
            @Override
            public void admit(String model) {
                if (refused.contains(model)) {
                    throw new Fault("needs the new model " + model);
                }
                admitted.add(model);
            }

            @Override
            public Optional<Duration> window(String model) {
                return Optional.ofNullable(spec.options().get("window"))
                        .flatMap(text -> Option.WINDOW.parse(text.toString()));
            }
        };
        TopologyContext shared = new TopologyContext(
                TOPICS,
                plan,
                new RowRules(plan, plan.definition(spec), field -> log.add("new " + field)),
                each -> plan.decoder(each, spec, WIRE),
                new RegistryWait(warnings),
                followed,
                100_000,
                scorer,
                metrics,
                warnings);
        this.driver = new TopologyTestDriver(FollowTopology.of(shared));
        this.input = input("t");
    }

    static Plan plan(String settings, boolean compacted, List<Event> first) {
        return Planner.plan(spec(settings), List.of(sample(settings, "t", compacted, first)), Optional.empty());
    }

    static TopicSample sample(String settings, String topic, boolean compacted, List<Event> first) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        first.forEach(event ->
                records.add(new ConsumerRecord<>(topic, 0, records.size(), bytes(event.key), bytes(event.value))));
        return new TopicSample(new SourceTopic(topic, "id", 1, compacted), spec(settings), WIRE, records);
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

    void send(String topic, Event event, long timestamp) {
        input(topic).pipeInput(bytes(event.key), bytes(event.value), timestamp);
    }

    KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(RowStore.NAME);
    }

    /** From now on the model {@code m} predicts this, by its family. */
    void solved(long version, String family, double intercept, Map<String, Object> coefficients) {
        Solution solution = new Solution();
        solution.setModel("m");
        solution.setVersion(version);
        solution.setFamily(family);
        solution.setIntercept(intercept);
        solution.setCoefficients(coefficients);
        solution.setComplete(true);
        predictors.put("m", LinearModel.of(solution));
    }

    /** Those since the last call, each after its key, with no quotes. */
    List<String> predictions() {
        return read("scored").stream()
                .map(record -> new String(record.key(), UTF_8) + new String(record.value(), UTF_8).replace("\"", ""))
                .toList();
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
            newest = Math.max(newest, record.timestamp());
            if (update.getOp() == Op.DELETE) {
                times.remove(update.getRow().toString());
                rows.remove(update.getRow().toString());
            } else {
                assertThat(update.getOp()).isEqualTo(Op.REPLACE);
                assertThat(admitted).contains(update.getModel());
                // As a shard does.
                times.merge(update.getRow().toString(), record.timestamp(), Math::max);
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
