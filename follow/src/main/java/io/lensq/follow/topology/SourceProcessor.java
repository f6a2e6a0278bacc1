package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.decode.SourceRecord;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import io.lensq.follow.monitor.FollowCount;
import io.lensq.follow.plan.Input;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.RowLabels;
import io.lensq.follow.plan.RowNaming;
import io.lensq.follow.plan.RowRules;
import io.lensq.internal.topology.message.Received;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Reads a followed topic. An observation goes straight to its model; a named row goes to the task that remembers it. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class SourceProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    static final String NAME = "source";
    static final String JOINED_NAME = "joined";

    /** A key travels with its row and its prediction, each of which must fit in a record of a default broker. */
    private static final int MAX_KEY_BYTES = 32 << 10;

    private static final int MAX_KEPT_VALUE_BYTES = 256 << 10;

    private final TopologyContext shared;
    private final boolean joined;
    private final Plan plan;
    private final Input input;
    private final RowNaming naming;
    private final RowRules rules;
    private final RecordDecoder decoder;
    private TaskOutput outputs;
    private TimelyCommits commits;

    /** It reads the topic of {@code --join}, or else the followed one. */
    SourceProcessor(TopologyContext shared, boolean joined) {
        this.shared = shared;
        this.joined = joined;
        this.plan = shared.plan();
        this.input = plan.input(joined);
        this.naming = input.naming();
        this.rules = shared.rules();
        this.decoder = shared.decoders().apply(input);
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        commits = new TimelyCommits(context);
        outputs = new TaskOutput(shared, joined ? JOINED_NAME : NAME, context);
    }

    @Override
    public void close() {
        // Streams also closes a processor whose init failed or never ran.
        if (commits != null) {
            commits.stop();
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        commits.consumed();
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        shared.metrics().count(FollowCount.RECORDS);
        RuntimeException firstFault = null;
        List<SourceRecord> changes = List.of();
        try {
            changes = decode(record);
        } catch (Fault | MalformedRecordException fault) {
            firstFault = fault;
        }
        // One bad row of several spoils no other.
        for (int i = 0; i < changes.size(); i++) {
            SourceRecord change = changes.get(i);
            try {
                if (naming.namesRows()) {
                    route(
                            record,
                            change,
                            ChangeOrder.of(change, origin.partition(), origin.offset(), record.timestamp()));
                } else {
                    observe(record, change, RowLabels.ofPlace(origin.partition(), origin.offset(), i));
                }
            } catch (Fault | MalformedRecordException fault) {
                firstFault = Objects.requireNonNullElse(firstFault, fault);
            }
        }
        if (firstFault != null) {
            outputs.deadLetter(
                    new Received(
                            origin.topic(),
                            origin.partition(),
                            origin.offset(),
                            record.key(),
                            record.value(),
                            List.of(record.headers().toArray())),
                    firstFault);
        }
    }

    private List<SourceRecord> decode(Record<byte[], byte[]> record) {
        if (record.key() != null && record.key().length > MAX_KEY_BYTES) {
            throw new Fault("has a key of " + record.key().length + " bytes, and the limit is " + MAX_KEY_BYTES);
        }
        return shared.registry()
                .await(() -> decoder.changes(record.headers(), record.key(), record.value(), record.timestamp()));
    }

    private void observe(Record<byte[], byte[]> record, SourceRecord source, String label) {
        if (source.form() == Form.TOMBSTONE) {
            passOverTombstone("Each record counts as a new observation.");
        } else if (source.action() == Action.WRITE
                && (!source.isChangeEvent() || source.key().isNull())) {
            ModelRow row = outputs.admit(rules.row(rules.cells(source)));
            RowPrediction prediction = outputs.predict(label, row);
            outputs.publish(record.key(), label, row, prediction);
            outputs.countIfExcluded(label, row);
            if (row.holder() != null) {
                outputs.judge(row, prediction);
                outputs.learn(label, row, record.timestamp());
            }
        } else {
            throw new Fault("is a change to a table, but this follower takes each record for a new observation;"
                    + " start it again with --restart, and --keyed or --id");
        }
    }

    private void route(Record<byte[], byte[]> record, SourceRecord source, ChangeOrder order) {
        long timestamp = record.timestamp();
        RowPart deletion = RowPart.deletion(joined, order);
        if (source.action() == Action.TRUNCATE) {
            for (int partition = 0; partition < plan.partitions(); partition++) {
                outputs.send(partition, new RowEvent.Truncate(deletion, ""), timestamp);
            }
            return;
        }
        Optional<String> inKey = labelIn(source.key());
        if (source.form() == Form.TOMBSTONE && inKey.isEmpty()) {
            // After a change event it only repeats that event.
            if (!naming.changeEvents()) {
                passOverTombstone("It does not say which row it deletes.");
            }
            return;
        }
        String label = label(source, inKey);
        if (source.action() == Action.DELETE) {
            send(label, new RowEvent.Delete(deletion, label), timestamp);
            return;
        }
        // An update may change the id itself.
        if (naming.by() == RowNaming.By.ID) {
            RowLabels.ofId(source.before(), naming.ids())
                    .filter(earlier -> !earlier.equals(label))
                    .ifPresent(earlier -> send(earlier, new RowEvent.Delete(deletion, earlier), timestamp));
        }
        try {
            send(label, write(record, source, order, label), timestamp);
        } catch (Fault | MalformedRecordException unusable) {
            // The row's old state no longer holds either.
            send(label, new RowEvent.Delete(deletion, label), timestamp);
            throw unusable;
        }
    }

    private RowEvent write(Record<byte[], byte[]> record, SourceRecord source, ChangeOrder order, String label) {
        boolean partial = plan.merges() || source.action() == Action.MERGE;
        List<@Nullable String> cells = rules.cells(source);
        boolean mayFailLater = cells.stream().anyMatch(Placeholder::matches) || (partial && !rules.areReadable(cells));
        if (!partial && !mayFailLater) {
            // Refused here, while the record is at hand as it came.
            ModelRow row = rules.row(cells);
            if (!plan.assemblesRows()) {
                outputs.admit(row);
            }
        }
        return new RowEvent.Write(
                new RowPart(joined, !partial, order, cells),
                label,
                mayFailLater || shared.scorer() != null ? record.key() : null,
                mayFailLater
                        ? Arrays.copyOf(record.value(), Math.min(record.value().length, MAX_KEPT_VALUE_BYTES))
                        : null);
    }

    private Optional<String> labelIn(JsonNode key) {
        if (naming.by() == RowNaming.By.ID) {
            return naming.keyHoldsId() ? RowLabels.ofKey(key, naming.ids()) : Optional.empty();
        }
        return key.isNull()
                ? Optional.empty()
                : Optional.of(plan.inputs().size() > 1 ? RowLabels.ofJoinedKey(key) : RowLabels.ofKey(key));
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
        shared.metrics().count(FollowCount.SKIPPED);
        shared.warnings()
                .report(
                        "tombstone",
                        "A tombstone on " + input.topic() + " was passed over. " + why
                                + " If the key names the row, start again with --restart and --keyed.");
    }
}
