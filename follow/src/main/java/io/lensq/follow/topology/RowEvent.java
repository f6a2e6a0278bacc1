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
 * version | 'W' | order | row | cells | key? | value? | the rest of the part
 * version | 'D' | order | row | the rest of the part
 * version | 'T' | order | the row to go on from | the rest of the part
 * </pre>
 *
 * Release 1.1.0 neither writes nor reads the rest. The version is 1 where it can do without, and else 2.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
sealed interface RowEvent {
    Format FORMAT = new Format("row event", 2);

    RowPart part();

    byte[] toBytes();

    /**
     * New cells of a row.
     *
     * @param key the record's key, for its prediction
     * @param value the record's value, if it may yet become a dead letter
     */
    record Write(RowPart part, String row, byte @Nullable [] key, byte @Nullable [] value) implements RowEvent {
        @Override
        public byte[] toBytes() {
            ByteWriter out = Formats.writeCells(start('W', part, row), part.cells());
            return part.writeRest(Formats.writeOptional(Formats.writeOptional(out, key), value))
                    .toArray();
        }
    }

    /** Takes away all that one topic has said of a row. */
    record Delete(RowPart part, String row) implements RowEvent {
        @Override
        public byte[] toBytes() {
            return part.writeRest(start('D', part, row)).toArray();
        }
    }

    /** Does that for the rows that were written before it, from the label {@code from} on. */
    record Truncate(RowPart part, String from) implements RowEvent {
        @Override
        public byte[] toBytes() {
            return part.writeRest(start('T', part, from)).toArray();
        }
    }

    private static ByteWriter start(char kind, RowPart part, String row) {
        return part.order()
                .write(FORMAT.writer(part.fitsVersionOne() ? 1 : 2).u8(kind))
                .text(row);
    }

    static RowEvent read(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        int kind = in.u8();
        ChangeOrder order = ChangeOrder.read(in);
        String row = in.text();
        return switch (kind) {
            case 'W' -> {
                List<@Nullable String> cells = Formats.readCells(in);
                byte[] key = Formats.readOptional(in);
                byte[] value = Formats.readOptional(in);
                yield new Write(RowPart.readRest(order, cells, in), row, key, value);
            }
            case 'D' -> new Delete(RowPart.readRest(order, List.of(), in), row);
            case 'T' -> new Truncate(RowPart.readRest(order, List.of(), in), row);
            default -> throw new IllegalStateException("A row event of kind " + kind + " has no reader.");
        };
    }
}
