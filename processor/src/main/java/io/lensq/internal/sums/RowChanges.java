package io.lensq.internal.sums;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Row;
import org.jspecify.annotations.Nullable;

/** The bytes of a series of changes to rows: for each, a flag and the row as it was, then a flag and the row as it is. */
public final class RowChanges {
    private RowChanges() {}

    public static void write(ByteWriter out, @Nullable Row before, @Nullable Row after) {
        write(out, before);
        write(out, after);
    }

    private static void write(ByteWriter out, @Nullable Row row) {
        out.bool(row != null);
        if (row != null) {
            out.row(row);
        }
    }

    public static void apply(byte[] changes, Sums sums) {
        for (ByteReader in = new ByteReader(changes); in.hasMore(); ) {
            sums.change(in.bool() ? in.row() : null, in.bool() ? in.row() : null);
        }
    }
}
