package io.lensq.follow.topology;

import io.lensq.follow.decode.Placeholder;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps named rows in step with their records. Remembering what each row's records said lets it put a row together from
 * several, take a row out of the model that it has left, fill in a placeholder, pass over a record that a later one has
 * overtaken, and carry out a truncate.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class RowProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    static final String NAME = "rows";

    /** Rows that one step of a truncate visits: a fraction of a second, far within a transaction's timeout. */
    static final int SLICE = 10_000;

    private final TopologyContext shared;
    private TaskOutput outputs;
    private TimelyCommits commits;
    private RowStore store;
    private RowWriter rows;
    private Truncates truncates;
    private Truncates joinedTruncates;

    RowProcessor(TopologyContext shared) {
        this.shared = shared;
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        commits = new TimelyCommits(context);
        KeyValueStore<Bytes, byte[]> bytes = context.getStateStore(RowStore.NAME);
        outputs = new TaskOutput(shared, NAME, context);
        store = new RowStore(bytes);
        rows = new RowWriter(shared, store, outputs);
        truncates = new Truncates(bytes, "t");
        joinedTruncates = new Truncates(bytes, "u");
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
        RowEvent event = RowEvent.read(record.value());
        if (event instanceof RowEvent.Write write) {
            write(write, record.timestamp());
        } else if (event instanceof RowEvent.Delete delete) {
            RememberedRow before = store.get(delete.row());
            if (!before.parts().overtake(delete.part())) {
                rows.reduce(delete.row(), before, before.parts().with(delete.part()), record.timestamp());
            }
        } else if (event instanceof RowEvent.Truncate truncate) {
            truncate(truncate, record.timestamp());
        }
    }

    private void write(RowEvent.Write write, long timestamp) {
        RememberedRow before = store.get(write.row());
        RowPart part = write.part().withCells(withoutPlaceholders(write.part(), before.parts()));
        if (before.parts().overtake(part) || truncatesOf(part).covers(part.order())) {
            rows.passOver(write, part);
        } else {
            rows.write(write, before, before.parts().with(part), timestamp);
        }
    }

    /** A placeholder leaves a cell as it was. It stays if that is not known, and the row then cannot be used. */
    private static List<@Nullable String> withoutPlaceholders(RowPart part, RowParts earlier) {
        List<@Nullable String> cells = part.cells();
        for (int i = 0; i < cells.size(); i++) {
            if (Placeholder.matches(cells.get(i)) && (!part.whole() || earlier.hasWholeRecord(part.joined()))) {
                cells.set(i, part.whole() ? earlier.cell(part.joined(), i) : null);
            }
        }
        return cells;
    }

    /**
     * Each slice sends itself the next as a message. A punctuator would commit no offset, and nothing would then stop an
     * instance that has lost this task from deleting rows that its successor has written anew.
     */
    private void truncate(RowEvent.Truncate truncate, long timestamp) {
        RowPart deletion = truncate.part();
        truncatesOf(deletion).add(deletion.order());
        Optional<String> next = store.scan(truncate.from(), SLICE, (label, row) -> {
            RowParts left = row.parts().truncated(deletion);
            if (!left.equals(row.parts())) {
                rows.reduce(label, row, left, timestamp);
            }
        });
        if (next.isPresent()) {
            outputs.send(context().taskId().partition(), new RowEvent.Truncate(deletion, next.get()), timestamp);
            shared.metrics().truncateGoesOn();
        }
    }

    private Truncates truncatesOf(RowPart part) {
        return part.joined() ? joinedTruncates : truncates;
    }
}
