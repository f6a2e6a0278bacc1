package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowScan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One shard's rows of a model as blocks. Decoding costs ten times what a pass does, so as many blocks as there is room for
 * are kept, from pass to pass and from solve to solve. The rest are read from the store in every pass.
 *
 * <p>A change only notes its row. The next refresh reads those rows again, so the blocks stand still during a solve.
 */
final class DecodedRows {
    /** What a column takes in the map and the list, with a short label. */
    private static final int COLUMN_BYTES = 120;

    private final Numbering columns = new Numbering();
    private final List<RowBlock> blocks = new ArrayList<>();
    private final Set<Label> changed = new HashSet<>();
    private @Nullable Label keptThrough;
    private boolean allKept;
    private long keptRows;
    private long replacedRows;
    private long blockBytes;
    private boolean outdated;
    private int columnsAtFirst;

    /** Every column that a refresh has met, by number. */
    Numbering columns() {
        return columns;
    }

    boolean areAllKept() {
        return allKept;
    }

    /** Only the rows that are read from the store each time can. */
    boolean mayChangeBetweenVisits() {
        return !allKept && (outdated || !changed.isEmpty());
    }

    long bytes() {
        return blockBytes + (long) COLUMN_BYTES * (columns.size() + changed.size());
    }

    /** Whether starting afresh is cheaper than another refresh. */
    boolean isOutdated() {
        // Columns that have gone keep their numbers, and would pile up under rows that are not kept.
        return outdated || 2 * replacedRows > keptRows || columns.size() > 2 * columnsAtFirst + 1000;
    }

    void changed(Label row) {
        // Looking a row up costs about four times what meeting it in a scan does.
        if (!outdated && changed.add(row) && changed.size() > keptRows / 4 + 1000) {
            outdated = true;
            changed.clear();
        }
    }

    /** Visits the rows as of the last refresh. A column that is new since is left out, unless it passes the test. */
    Visit visit(Predicate<Label> mayBeNew) {
        return new Visit(
                List.of(),
                column -> {
                    int number = columns.find(column);
                    return number == Numbering.NONE && mayBeNew.test(column) ? columns.findOrAdd(column) : number;
                },
                0);
    }

    /** Visits the rows as they are now, numbers their columns, and keeps blocks up to so many bytes. */
    Visit refresh(long room) {
        List<Label> stale = changed.stream().sorted().toList();
        changed.clear();
        replacedRows += stale.size();
        return new Visit(stale, columns::findOrAdd, room);
    }

    private RowBlock keep(RowBlock block) {
        blocks.add(block);
        blockBytes += block.bytes();
        keptRows += block.size();
        return block;
    }

    /** One resumable visit of all the rows: the kept blocks, then the rows that changed, then the store. */
    final class Visit {
        private final long[] staleHashes;
        private final Iterator<Label> stale;
        private final ToIntFunction<Label> numbering;
        private final int oldBlocks = blocks.size();
        private final RowBlock.Builder builder = new RowBlock.Builder();
        private long room;
        private int nextBlock;
        private @Nullable Label cursor = keptThrough;
        private boolean scanned = allKept;

        private Visit(List<Label> stale, ToIntFunction<Label> numbering, long room) {
            this.staleHashes =
                    stale.stream().mapToLong(RowBlock::hashOf).sorted().toArray();
            this.stale = stale.iterator();
            this.numbering = numbering;
            this.room = room;
        }

        /** Goes on until {@code stop} says so after a block. Returns whether every row has been visited. */
        boolean advance(RowScan rows, BooleanSupplier stop, Consumer<RowBlock> visitor) {
            while (!isDone()) {
                visitor.accept(
                        nextBlock < oldBlocks
                                ? nextKept()
                                : stale.hasNext() ? nextChanged(rows, stop) : nextStored(rows, stop));
                if (stop.getAsBoolean()) {
                    break;
                }
            }
            if (isDone() && columnsAtFirst == 0) {
                columnsAtFirst = columns.size();
            }
            return isDone();
        }

        private boolean isDone() {
            return nextBlock == oldBlocks && !stale.hasNext() && scanned;
        }

        private RowBlock nextKept() {
            RowBlock block = blocks.get(nextBlock++);
            block.remove(staleHashes);
            return block;
        }

        private RowBlock nextChanged(RowScan rows, BooleanSupplier stop) {
            do {
                Label label = stale.next();
                boolean kept = allKept || (keptThrough != null && rows.hasPassed(keptThrough, label));
                Row row = kept ? rows.find(label) : null;
                if (row != null) {
                    decode(row);
                }
            } while (stale.hasNext() && !builder.isFull() && !stop.getAsBoolean());
            outdated |= blockBytes > room + room / 4;
            return keep(builder.build());
        }

        private RowBlock nextStored(RowScan rows, BooleanSupplier stop) {
            cursor = rows.scan(cursor, () -> builder.isFull() || stop.getAsBoolean(), this::decode);
            scanned = cursor == null;
            RowBlock block = builder.build();
            if (blockBytes + block.bytes() > room) {
                // The kept rows must be all up to one label, so none may be kept after a gap.
                room = 0;
                return block;
            }
            keptThrough = cursor;
            allKept = scanned;
            return keep(block);
        }

        private void decode(Row row) {

            builder.add(row, numbering);
        }
    }
}
