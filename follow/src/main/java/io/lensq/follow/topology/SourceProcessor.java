package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.decode.SourceRecord;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.RowLabels;
import io.lensq.follow.plan.RowNaming;
import io.lensq.follow.plan.RowRules;
import io.lensq.internal.topology.message.Received;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Reads the followed topic. An observation goes straight to its model; a named row goes to the task that remembers it. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class SourceProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    static final String NAME = "source";

    /** A key travels with its row and its prediction, each of which must fit in a record of a default broker. */
    private static final int MAX_KEY_BYTES = 32 << 10;

    private static final int MAX_KEPT_VALUE_BYTES = 256 << 10;

    private final TopologyContext shared;
    private final Plan plan;
    private final RowNaming naming;
    private final RowRules rules;
    private TaskOutput outputs;

    SourceProcessor(TopologyContext shared) {
        this.shared = shared;
        this.plan = shared.plan();
        this.naming = plan.naming();
        this.rules = shared.rules();
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        outputs = new TaskOutput(shared, NAME, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        shared.metrics().read();
        try {
            if (record.key() != null && record.key().length > MAX_KEY_BYTES) {
                throw new Fault("has a key of " + record.key().length + " bytes, and the limit is " + MAX_KEY_BYTES);
            }
            SourceRecord source = shared.registry()
                    .await(() -> shared.decoder().value(record.headers(), record.value(), record.timestamp()));
            if (source.action() == Action.NONE) {
                return;
            }
            if (!naming.namesRows()) {
                observe(record, source, origin);
            } else {
                route(
                        record,
                        source,
                        new ChangeOrder(origin.partition(), origin.offset(), source.position(), source.micros()));
            }
        } catch (Fault | MalformedRecordException fault) {
            outputs.deadLetter(
                    new Received(
                            origin.topic(),
                            origin.partition(),
                            origin.offset(),
                            record.key(),
                            record.value(),
                            List.of(record.headers().toArray())),
                    fault);
        }
    }

    private void observe(Record<byte[], byte[]> record, SourceRecord source, RecordMetadata origin) {
        if (source.form() == Form.TOMBSTONE) {
            passOverTombstone("Each record counts as a new observation.");
        } else if (source.action() == Action.WRITE
                && (!source.isChangeEvent() || key(record).isNull())) {
            String label = RowLabels.ofPlace(origin.partition(), origin.offset());
            ModelRow row = rules.row(rules.cells(source.row()));
            TaskOutput.requireFits(row);
            outputs.predict(record.key(), label, row);
            outputs.learn(label, row, record.timestamp());
        } else {
            throw new Fault("is a change to a table, but this follower takes each record for a new observation;"
                    + " start it again with --restart, and --keyed or --id");
        }
    }

    private void route(Record<byte[], byte[]> record, SourceRecord source, ChangeOrder order) {
        long timestamp = record.timestamp();
        if (source.action() == Action.TRUNCATE) {
            for (int partition = 0; partition < plan.partitions(); partition++) {
                outputs.send(partition, new RowEvent.Truncate(order, ""), timestamp);
            }
            return;
        }
        JsonNode key = key(record);
        Optional<String> inKey = labelIn(key);
        if (source.form() == Form.TOMBSTONE && inKey.isEmpty()) {
            // After a change event it only repeats that event.
            if (!naming.changeEvents()) {
                passOverTombstone("It does not say which row it deletes.");
            }
            return;
        }
        String label = label(source, inKey);
        if (source.action() == Action.DELETE) {
            send(label, new RowEvent.Delete(order, label), timestamp);
            return;
        }
        // A table with no key sends all of a row's old state, or it could not be updated.
        if (naming.by() == RowNaming.By.ID && key.isNull()) {
            RowLabels.ofId(source.before(), naming.ids())
                    .filter(earlier -> !earlier.equals(label))
                    .ifPresent(earlier -> send(earlier, new RowEvent.Delete(order, earlier), timestamp));
        }
        try {
            send(label, write(record, source, order, label), timestamp);
        } catch (Fault | MalformedRecordException unusable) {
            // The row's old state no longer holds either.
            send(label, new RowEvent.Delete(order, label), timestamp);
            throw unusable;
        }
    }

    private RowEvent write(Record<byte[], byte[]> record, SourceRecord source, ChangeOrder order, String label) {
        List<@Nullable String> cells = rules.cells(source.row());
        if (cells.stream().anyMatch(Placeholder::matches)) {
            byte[] value = Arrays.copyOf(record.value(), Math.min(record.value().length, MAX_KEPT_VALUE_BYTES));
            return new RowEvent.Write(order, label, cells, record.key(), value);
        }
        // Refused here, while the record is at hand as it came.
        TaskOutput.requireFits(rules.row(cells));
        return new RowEvent.Write(order, label, cells, record.key(), null);
    }

    private JsonNode key(Record<byte[], byte[]> record) {
        return shared.registry().await(() -> shared.decoder().key(record.headers(), record.key(), naming.avroKeys()));
    }

    private Optional<String> labelIn(JsonNode key) {
        if (naming.by() == RowNaming.By.ID) {
            return naming.keyHoldsId() ? RowLabels.ofKey(key, naming.ids()) : Optional.empty();
        }
        return key.isNull() ? Optional.empty() : Optional.of(RowLabels.ofKey(key));
    }

    /** The old state in a delete event holds made-up values, so its key counts first. */
    private String label(SourceRecord source, Optional<String> inKey) {
        if (naming.by() == RowNaming.By.KEY) {
            return inKey.orElseThrow(() -> new Fault("has no key, and the key is what names a row of this topic"));
        }
        return inKey.filter(label -> source.action() == Action.DELETE)
                .or(() -> RowLabels.ofId(source.row(), naming.ids()))
                .orElseThrow(() -> new Fault("lacks its id, " + String.join(" or ", naming.ids())));
    }

    private void send(String label, RowEvent event, long timestamp) {
        outputs.send(Utils.toPositive(Utils.murmur2(label.getBytes(UTF_8))) % plan.partitions(), event, timestamp);
    }

    private void passOverTombstone(String why) {
        shared.metrics().skipped();
        shared.warnings()
                .report(
                        "tombstone",
                        "A tombstone on " + plan.topic() + " was passed over. " + why
                                + " If the key names the row, start again with --restart and --keyed.");
    }
}
