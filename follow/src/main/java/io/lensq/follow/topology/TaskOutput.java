package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.avro.Command;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Label;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.plan.PlanStore;
import io.lensq.internal.topology.message.Received;
import io.lensq.internal.topology.task.DeadLetter;
import java.util.EnumMap;
import java.util.HashMap;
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
        COMMANDS,
        DEAD_LETTERS,
        PLANS,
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

    /**
     * How often each model had been dropped when this task announced it. Made anew with the task, so that what an
     * aborted transaction announced is announced again.
     */
    private final Map<String, Integer> announced = new HashMap<>();

    TaskOutput(TopologyContext shared, String processor, ProcessorContext<Object, byte[]> context) {
        this.shared = shared;
        this.context = context;
        for (Sink sink : Sink.values()) {
            sinks.put(sink, sink.nameAfter(processor));
        }
    }

    /** Throws {@link Fault} if the row's update could be too large for a record. */
    static ModelRow requireFits(ModelRow row) {
        Map<String, Double> values = row.values();

        if (values != null && values.size() >= MAX_BYTES / (Label.MAX_BYTES + ENTRY_BYTES) - 2) {
            requireFits(values.keySet().stream()
                            .mapToInt(label -> Utils.utf8Length(label) + ENTRY_BYTES)
                            .sum()
                    + 2 * Label.MAX_BYTES);
        }
        return row;
    }

    private static void requireFits(int bytes) {
        if (bytes > MAX_BYTES) {
            throw new Fault("makes a row of " + bytes + " bytes, and the limit is " + MAX_BYTES + "; use fewer fields");
        }
    }

    /** Puts the row in its model, or counts it as skipped. */
    void learn(String label, ModelRow row, long timestamp) {
        String model = row.holder();
        if (model == null) {
            shared.metrics().skipped();
            shared.warnings()
                    .noteOnce(
                            "skipped",
                            () -> "Rows with a missing field stay out of the model. The first is "
                                    + UserText.quote(label) + ", where " + row.gap() + ".");
            return;
        }
        if (!shared.configured().contains(model)) {
            Integer drops = shared.configured().drops(model);
            if (!drops.equals(announced.put(model, drops))) {
                announce(model);
            }
        }
        Update update = update(model, label, Op.REPLACE);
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

    void predict(byte @Nullable [] key, String label, ModelRow row) {
        Scorer scorer = shared.scorer();
        if (scorer != null && row.model() != null && row.values() != null) {
            forward(Sink.PREDICTIONS, key, scorer.score(row.model(), label, row.values(), row.target()), now());
        }
    }

    /** Throws {@link Fault}, having sent nothing, if the event is too large. */
    void send(int partition, RowEvent event, long timestamp) {
        byte[] value = event.toBytes();
        requireFits(value.length);
        forward(Sink.ROW_EVENTS, partition, value, timestamp);
    }

    void deadLetter(Received received, RuntimeException fault) {
        shared.metrics().deadLettered();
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

    /** A group's model gets its options, and is listed for a later restart. */
    private void announce(String model) {
        Command configure = Commands.configure(model, shared.options());
        forward(
                Sink.COMMANDS,
                model.getBytes(UTF_8),
                AVRO.encode(shared.topics().commands(), configure),
                now());
        forward(Sink.PLANS, PlanStore.groupKey(shared.plan(), model).getBytes(UTF_8), PlanStore.groupValue(), now());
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

    private long now() {
        return context.currentSystemTimeMs();
    }
}
