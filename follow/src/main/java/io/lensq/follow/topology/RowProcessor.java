package io.lensq.follow.topology;

import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Placeholder;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.topology.RowStore.Row;
import io.lensq.internal.topology.message.Received;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps named rows in step with their records. Remembering each row's latest record lets it take a row out of the model
 * that it has left, fill in a placeholder, pass over a record that a later one has overtaken, and carry out a truncate.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class RowProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    static final String NAME = "rows";

    /** Rows that one step of a truncate visits: a fraction of a second, far within a transaction's timeout. */
    static final int SLICE = 10_000;

    /** How far one partition may lag behind another without bringing a deleted row back: Kafka's default retention. */
    static final Duration DELETION_MEMORY = Duration.ofDays(7);

    /** Each deletion pays for a look at two rows, so the search for old deletions outruns the new ones. */
    static final int DELETIONS_BETWEEN_SEARCHES = SLICE / 2;

    private final TopologyContext shared;
    private TaskOutput outputs;
    private RowStore store;
    private @Nullable ChangeOrder latestTruncate;
    private int deletions;
    private String searchFrom = "";

    RowProcessor(TopologyContext shared) {
        this.shared = shared;
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        outputs = new TaskOutput(shared, NAME, context);
        store = new RowStore(context.getStateStore(RowStore.NAME));
        latestTruncate = store.latestTruncate();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RowEvent event = RowEvent.read(record.value());
        if (event instanceof RowEvent.Write write) {
            write(write, record.timestamp());
        } else if (event instanceof RowEvent.Delete delete) {
            delete(delete, record.timestamp());
        } else if (event instanceof RowEvent.Truncate truncate) {
            truncate(truncate, record.timestamp());
        }
    }

    private void write(RowEvent.Write write, long timestamp) {
        ChangeOrder order = write.order();
        Row before = store.get(write.row());
        boolean outdated = (before != null && order.isBefore(before.order()))
                || (latestTruncate != null && order.isBefore(latestTruncate));
        List<@Nullable String> cells = write.cells();
        ModelRow row = null;
        try {
            fillPlaceholders(cells, before);
            row = TaskOutput.requireFits(shared.rules().row(cells));
        } catch (Fault | MalformedRecordException e) {
            // Only a placeholder leads here. The row has changed in ways that are not all known, so it must leave.
            outputs.deadLetter(
                    new Received(
                            shared.plan().topic(),
                            order.partition(),
                            order.offset(),
                            write.key(),
                            write.value(),
                            List.of()),
                    e);
        }
        if (row != null) {
            outputs.predict(write.key(), write.row(), row);
        }
        if (outdated) {
            return;
        }
        String model = row == null ? null : row.holder();
        if (model == null || (before != null && !model.equals(before.model()))) {
            leaveModel(write.row(), before, timestamp);
        }
        if (row != null) {
            outputs.learn(write.row(), row, timestamp);
        }
        store.put(write.row(), new Row(order, model, 0, cells));
    }

    private void fillPlaceholders(List<@Nullable String> cells, @Nullable Row before) {
        for (int i = 0; i < cells.size(); i++) {
            if (Placeholder.matches(cells.get(i))) {
                if (before == null
                        || before.cells().isEmpty()
                        || Placeholder.matches(before.cells().get(i))) {
                    throw new Fault("is a placeholder for an unchanged value, and no earlier record of this row has"
                                    + " the value; set the table's REPLICA IDENTITY to FULL")
                            .inField(shared.rules().field(i));
                }
                cells.set(i, before.cells().get(i));
            }
        }
    }

    private void delete(RowEvent.Delete delete, long timestamp) {
        Row before = store.get(delete.row());
        if (before != null && delete.order().isBefore(before.order())) {
            return;
        }
        leaveModel(delete.row(), before, timestamp);
        long now = context().currentSystemTimeMs();
        store.put(delete.row(), new Row(delete.order(), null, now, List.of()));
        if (++deletions == DELETIONS_BETWEEN_SEARCHES) {
            deletions = 0;
            forgetDeletionsBefore(now - DELETION_MEMORY.toMillis());
        }
    }

    /** A row that this follower has never seen may have been loaded from a file. */
    private void leaveModel(String label, @Nullable Row before, long timestamp) {
        String model = before != null ? before.model() : shared.rules().onlyModel();
        if (model != null) {
            outputs.delete(model, label, timestamp);
        }
    }

    private void forgetDeletionsBefore(long time) {
        searchFrom = store.scan(searchFrom, SLICE, (label, row) -> {
                    if (row.deletedAt() != 0 && row.deletedAt() < time) {
                        store.remove(label);
                    }
                })
                .orElse("");
    }

    /**
     * Each slice sends itself the next as a message. A punctuator would commit no offset, and nothing would then stop an
     * instance that has lost this task from deleting rows that its successor has written anew.
     */
    private void truncate(RowEvent.Truncate truncate, long timestamp) {
        ChangeOrder order = truncate.order();
        if (latestTruncate == null || latestTruncate.isBefore(order)) {
            latestTruncate = order;
            store.setLatestTruncate(order);
        }
        Optional<String> next = store.scan(truncate.from(), SLICE, (label, row) -> {
            if (row.order().isBefore(order)) {
                leaveModel(label, row, timestamp);
                store.remove(label);
            }
        });
        if (next.isPresent()) {
            outputs.send(context().taskId().partition(), new RowEvent.Truncate(order, next.get()), timestamp);
            shared.metrics().truncateGoesOn();
        }
    }
}
