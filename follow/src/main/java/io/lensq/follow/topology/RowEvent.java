package io.lensq.follow.topology;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message on the follower's own topic, on its way to the task that remembers its row.
 *
 * <pre>
 * version 1 | 'W' | order | row | cells | key? | value?
 * version 1 | 'D' | order | row
 * version 1 | 'T' | order | the row to go on from
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
sealed interface RowEvent {
    Format FORMAT = new Format("row event", 1);

    ChangeOrder order();

    byte[] toBytes();

    /**
     * A row's new state.
     *
     * @param cells those that the plan uses
     * @param key the record's key, for its prediction
     * @param value the record's value, if a field is a placeholder and the record may yet become a dead letter
     */
    record Write(
            ChangeOrder order, String row, List<@Nullable String> cells, byte @Nullable [] key, byte @Nullable [] value)
            implements RowEvent {
        @Override
        public byte[] toBytes() {
            ByteWriter out = Formats.writeCells(start('W', order, row), cells);
            return Formats.writeOptional(Formats.writeOptional(out, key), value).toArray();
        }
    }

    record Delete(ChangeOrder order, String row) implements RowEvent {
        @Override
        public byte[] toBytes() {
            return start('D', order, row).toArray();
        }
    }

    /** Deletes the rows that were written before it, from the label {@code from} on. */
    record Truncate(ChangeOrder order, String from) implements RowEvent {
        @Override
        public byte[] toBytes() {
            return start('T', order, from).toArray();
        }
    }

    private static ByteWriter start(char kind, ChangeOrder order, String row) {
        return order.write(FORMAT.writer().u8(kind)).text(row);
    }

    static RowEvent read(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        int kind = in.u8();
        ChangeOrder order = ChangeOrder.read(in);
        String row = in.text();
        return switch (kind) {
            case 'W' ->
                new Write(order, row, Formats.readCells(in), Formats.readOptional(in), Formats.readOptional(in));
            case 'D' -> new Delete(order, row);
            case 'T' -> new Truncate(order, row);
            default -> throw new IllegalStateException("A row event of kind " + kind + " has no reader.");
        };
    }
}
