package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Label;
import io.lensq.follow.monitor.FollowCount;
import io.lensq.follow.plan.ModelRow;
import io.lensq.internal.topology.message.Received;
import io.lensq.internal.topology.task.DeadLetter;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** All that one task writes. It goes out in the transaction that commits the record that caused it. */
final class TaskOutput {
    /** Each processor has a sink of its own for each topic, since a shared one would join their tasks. */
    enum Sink {
        UPDATES,
        DEAD_LETTERS,
        PREDICTIONS,
        ROW_EVENTS;

        String nameAfter(String processor) {
            return processor + "-to-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** What a default broker takes in one record, less room for a key and headers. */
    private static final int MAX_BYTES = 1_000_000;

    /** The bytes of a batch and its record that are neither key, value nor header, with room to spare. */
    private static final int FRAMING_BYTES = 512;

    /** Beside its label, an entry in Avro has that label's length, a type and a double. */
    private static final int ENTRY_BYTES = 11;

    /** With no registry, which could be away, or refuse lensq's schemas. */
    private static final Wire AVRO = Wire.of(Encoding.AVRO, Map.of());

    private final TopologyContext shared;
    private final ProcessorContext<Object, byte[]> context;
    private final Map<Sink, String> sinks = new EnumMap<>(Sink.class);

    TaskOutput(TopologyContext shared, String processor, ProcessorContext<Object, byte[]> context) {
        this.shared = shared;
        this.context = context;
        for (Sink sink : Sink.values()) {
            sinks.put(sink, sink.nameAfter(processor));
        }
    }

    /** Throws {@link Fault} if the row's update could be too large for a record, or there is no room for its model. */
    ModelRow admit(ModelRow row) {
        Map<String, Double> values = row.values();

        if (values != null && values.size() >= MAX_BYTES / (Label.MAX_BYTES + ENTRY_BYTES) - 2) {
            requireFits(values.keySet().stream()
                            .mapToInt(label -> Utils.utf8Length(label) + ENTRY_BYTES)
                            .sum()
                    + 2 * Label.MAX_BYTES);
        }
        String model = row.holder();
        if (model != null) {
            shared.models().admit(model);
        }
        return row;
    }

    private static void requireFits(int bytes) {
        if (bytes > MAX_BYTES) {
            throw new Fault("makes a row of " + bytes + " bytes, and the limit is " + MAX_BYTES + "; use fewer fields");
        }
    }

    /** Counts a record whose row takes no part, and says why the first time. */
    void countIfExcluded(String label, ModelRow row) {
        ModelRow.Exclusion exclusion = row.exclusion();
        if (exclusion == null) {
            return;
        }
        if (exclusion.filtered()) {
            shared.metrics().count(FollowCount.FILTERED);
            return;
        }
        boolean waits = shared.plan().assemblesRows();
        shared.metrics().count(waits ? FollowCount.INCOMPLETE : FollowCount.SKIPPED);
        shared.warnings()
                .noteOnce(
                        "skipped",
                        () -> "Rows with a missing field " + (waits ? "wait for it" : "stay out of the model")
                                + ". The first is " + UserText.quote(label) + ", where " + exclusion.reason() + ".");
    }

    /** Puts a row that was {@linkplain #admit admitted} in its model, under its own time if it has one. */
    void learn(String label, ModelRow row, long recordTimestamp) {
        long timestamp = row.time() == null ? recordTimestamp : timestampOf(row.time());
        Update update = update(Objects.requireNonNull(row.holder()), label, Op.REPLACE);
        update.setValues(row.values());
        update.setTarget(row.target());
        update.setWeight(row.weight());
        // An observation has no later update to stay ahead of, and batches better with no key.
        byte[] key = shared.plan().naming().namesRows() ? key(update) : null;
        forward(Sink.UPDATES, key, AVRO.encode(shared.topics().updates(), update), timestamp);
    }

    void delete(String model, String label, long timestamp) {
        Update update = update(model, label, Op.DELETE);
        forward(Sink.UPDATES, key(update), AVRO.encode(shared.topics().updates(), update), timestamp);
    }

    /** Kafka has no timestamp before 1970, and brokers refuse one far ahead of their clock. */
    long timestampOf(long time) {
        long now = now();
        if (time < 0 || time > now + FollowTopology.CLOCK_SLACK.toMillis()) {
            shared.warnings()
                    .report(
                            "time",
                            "A row's --time is " + Instant.ofEpochMilli(time)
                                    + ". For a window and a half-life, a time before 1970 counts as 1970, and one in the future as now.");
            return time < 0 ? 0 : now;
        }
        return time;
    }

    /** Null unless predictions are asked for, the row has its features, and its model has a solution. */
    @Nullable
    RowPrediction predict(String label, ModelRow row) {
        Scorer scorer = shared.scorer();
        return scorer == null || row.model() == null || row.values() == null
                ? null
                : scorer.predict(row.model(), label, row.values());
    }

    /** Writes to the topic of predictions, if there is one and the row has its features. */
    void publish(byte @Nullable [] key, String label, ModelRow row, @Nullable RowPrediction prediction) {
        if (shared.scorer() != null && row.model() != null && row.values() != null) {
            forward(Sink.PREDICTIONS, key, Scorer.json(row.model(), label, prediction, row.target()), now());
        }
    }

    /** Adds to the running error a row that its model takes for the first time. */
    void judge(ModelRow row, @Nullable RowPrediction prediction) {
        if (prediction != null && row.model() != null && row.target() != null) {
            shared.metrics().judge(row.model(), prediction.measure(), prediction.value(), row.target());
        }
    }

    /** Throws {@link Fault}, having sent nothing, if the event is too large. */
    void send(int partition, RowEvent event, long timestamp) {
        byte[] value = event.toBytes();
        requireFits(value.length);
        forward(Sink.ROW_EVENTS, partition, value, timestamp);
    }

    void deadLetter(Received received, RuntimeException fault) {
        shared.metrics().count(FollowCount.DEAD_LETTERS);
        shared.warnings()
                .report(
                        "dead letter",
                        "Offset " + received.offset() + " of " + received.topic() + "/" + received.partition()
                                + " went to " + shared.topics().deadLetters() + ": " + fault.getMessage());
        context.forward(
                DeadLetter.of(
                        received,
                        new MalformedRecordException(String.valueOf(fault.getMessage())),
                        now(),
                        Math.min(MAX_BYTES, shared.deadLetterBytes()) - FRAMING_BYTES),
                sinks.get(Sink.DEAD_LETTERS));
    }

    private static Update update(String model, String label, Op op) {
        Update update = new Update();
        update.setModel(model);
        update.setRow(label);
        update.setOp(op);
        return update;
    }

    private static byte[] key(Update update) {
        return Objects.requireNonNull(Updates.key(update)).getBytes(UTF_8);
    }

    private void forward(Sink sink, @Nullable Object key, byte[] value, long timestamp) {
        context.forward(new Record<>(key, value, timestamp), sinks.get(sink));
    }

    long now() {
        return context.currentSystemTimeMs();
    }
}
