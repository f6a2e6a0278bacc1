package io.lensq.internal.shard;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.tree.Edits;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.tree.PageStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row, opened from its record: the format version, the time of its last update (a count), a flag for the target that
 * follows, and the root of its {@link EntryTree}. A row of up to 256 entries is this record alone.
 */
final class StoredRow {
    private final Label label;
    private final EntryTree entries;
    private long updatedAt;
    private @Nullable Scalar target;

    /** Opens a record, or starts an empty row if there is none. */
    StoredRow(Label label, PageStore pages, byte @Nullable [] record) {
        this.label = label;
        if (record == null) {
            entries = EntryTree.empty(pages);
        } else {
            ByteReader in = ByteReader.versioned(record);
            updatedAt = in.count();
            target = in.bool() ? in.scalar() : null;
            entries = EntryTree.read(pages, in);
        }
    }

    byte[] toRecord() {
        ByteWriter out = ByteWriter.versioned().count(updatedAt).bool(target != null);
        return entries.writeRoot(target == null ? out : out.scalar(target)).toArray();
    }

    /** Applies changes in order, in one pass over the pages. */
    void apply(List<RowChange> changes, long windowMillis) {
        int firstThatCounts = 0;
        boolean cleared = false;
        for (int i = 0; i < changes.size(); i++) {
            RowChange change = changes.get(i);
            // A row that had left the window stays forgotten, whether or not its removal had come round yet.
            boolean forgets = change.op() == RowChange.Op.DELETE || change.timestamp() - updatedAt > windowMillis;
            if (forgets) {
                target = null;
                updatedAt = 0;
            }
            if (forgets || change.op() == RowChange.Op.REPLACE) {
                firstThatCounts = i;
                cleared = true;
            }
            if (change.target() != null) {
                boolean adds = change.op() == RowChange.Op.ADD;
                target = adds ? targetOrZero().plus(change.target()) : change.target();
            }
            if (change.op() != RowChange.Op.DELETE) {
                updatedAt = Math.max(updatedAt, change.timestamp());
            }
        }
        if (cleared) {
            entries.clear();
        }
        List<Edits> edits = new ArrayList<>(changes.size() - firstThatCounts);
        for (RowChange change : changes.subList(firstThatCounts, changes.size())) {
            edits.add(Edits.of(change.entries(), change.op() == RowChange.Op.ADD));
        }
        entries.apply(Edits.inOrder(edits));
    }

    Label label() {
        return label;
    }

    EntryTree entries() {
        return entries;
    }

    long updatedAt() {
        return updatedAt;
    }

    boolean takesPart() {
        return target != null;
    }

    boolean isEmpty() {
        return target == null && entries.size() == 0;
    }

    Scalar targetOrZero() {
        return Objects.requireNonNullElse(target, Scalar.ZERO);
    }

    Row toRow() {
        return new Row(label, entries.readAll(), targetOrZero());
    }

    RowHead toHead() {
        return new RowHead(label, entries.size(), RowTree.stable(entries.normSquared()), targetOrZero());
    }
}
