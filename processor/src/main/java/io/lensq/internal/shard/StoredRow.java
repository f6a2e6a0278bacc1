package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.tree.Edits;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.tree.PageStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row, opened from its record. A row of up to 256 entries is this record alone.
 *
 * <pre>
 * version 1   the time of its last update (a count), a flag for the target that follows, the root of its entries
 * version 2   its weight (a double), and then the same. Written only if the weight is not 1.
 * </pre>
 */
final class StoredRow {

    private static final Format FORMAT = new Format("row", 2);
    private final Label label;
    private final EntryTree entries;
    private long updatedAt;
    private @Nullable Scalar target;
    private double weight = 1;

    /** Opens a record, or starts an empty row if there is none. */
    StoredRow(Label label, PageStore pages, byte @Nullable [] record) {
        this.label = label;
        if (record == null) {
            entries = EntryTree.empty(pages);
        } else {
            ByteReader in = FORMAT.reader(record);
            weight = Format.versionOf(record) == 1 ? 1 : in.f64();
            updatedAt = in.count();
            target = in.bool() ? in.scalar() : null;
            entries = EntryTree.read(pages, in);
        }
    }

    byte[] toRecord() {
        ByteWriter out = weight == 1 ? FORMAT.writer(1) : FORMAT.writer(2).f64(weight);
        out.count(updatedAt).bool(target != null);
        return entries.writeRoot(target == null ? out : out.scalar(target)).toArray();
    }

    /** Applies changes in order, in one pass over the pages. */
    void apply(List<RowChange> changes, long windowMillis, WallClock clock) {
        int firstThatCounts = 0;
        boolean cleared = false;
        for (int i = 0; i < changes.size(); i++) {
            RowChange change = changes.get(i);
            // A row that had left the window stays forgotten, whether or not its removal had come round yet.
            boolean forgets = change.op() == RowChange.Op.DELETE
                    || clock.reachedBy(change.timestamp()) - updatedAt > windowMillis;
            if (forgets) {
                target = null;
                updatedAt = 0;
                weight = 1;
            }
            if (forgets || change.op() == RowChange.Op.REPLACE) {
                firstThatCounts = i;
                cleared = true;
            }
            if (change.target() != null) {
                boolean adds = change.op() == RowChange.Op.ADD;
                target = adds ? targetOrZero().plus(change.target()) : change.target();
            }
            if (change.weight() != null) {
                weight = change.weight();
            }
            if (change.op() != RowChange.Op.DELETE) {
                updatedAt = Math.max(clock.rowTime(updatedAt), clock.rowTime(change.timestamp()));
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

    double weight() {
        return weight;
    }

    @Nullable
    Scalar target() {
        return target;
    }

    boolean takesPart() {
        return target != null && weight > 0;
    }

    boolean isEmpty() {
        return target == null && entries.size() == 0 && weight == 1;
    }

    Scalar targetOrZero() {
        return Objects.requireNonNullElse(target, Scalar.ZERO);
    }

    Row toRow() {
        return new Row(label, entries.readAll(), targetOrZero(), weight, updatedAt);
    }

    RowHead toHead() {
        return new RowHead(label, entries.size(), RowTree.stable(entries.normSquared()), targetOrZero(), weight);
    }
}
