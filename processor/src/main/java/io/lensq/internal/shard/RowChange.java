package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid update to one row. Stored as: label, op (a byte), timestamp (a count), vector, and a byte that says what
 * follows: 1 for the target, plus 2 for the weight. A change with a weight needs version 2 of whatever holds it.
 *
 * @param entries may hold zeros, which remove entries
 */
public record RowChange(
        Label row,
        Op op,
        long timestamp,
        SparseVector entries,
        @Nullable Scalar target,
        @Nullable Double weight) {
    /** The largest size of an entry, a target or a weight. Weighted squares of it can be summed without overflow. */
    public static final double MAX_VALUE = 1e100;

    /** Less than half the gap between doubles at {@link #MAX_VALUE}: adding this to a value cannot pass the limit. */
    private static final double HARMLESS_INCREMENT = 1e83;

    private static final int HAS_TARGET = 1;
    private static final int HAS_WEIGHT = 2;

    /** The ordinals are stored. */
    public enum Op {
        SET,
        ADD,
        REPLACE,
        DELETE;

        private static final Op[] ALL = values();
    }

    public RowChange(Label row, Op op, long timestamp, SparseVector entries, @Nullable Scalar target) {
        this(row, op, timestamp, entries, target, null);
    }

    public static RowChange delete(Label row, long timestamp) {
        return new RowChange(row, Op.DELETE, timestamp, SparseVector.EMPTY, null);
    }

    public static RowChange read(ByteReader in) {
        Label row = in.label();
        Op op = Op.ALL[in.u8()];
        long timestamp = in.count();
        SparseVector entries = in.vector();
        int follows = in.u8();
        Scalar target = (follows & HAS_TARGET) == 0 ? null : in.scalar();
        return new RowChange(row, op, timestamp, entries, target, (follows & HAS_WEIGHT) == 0 ? null : in.f64());
    }

    /** The oldest version of a message or a journal chunk that can hold this change. */
    public int version() {
        return weight == null ? 1 : 2;
    }

    /** The number of entries in an encoded change. Its length does not tell: a run of zeros takes a few bytes. */
    static int entryCount(byte[] encoded) {
        ByteReader in = new ByteReader(encoded);
        in.label();
        in.u8();
        in.count();
        return in.size();
    }

    /** Where the changes to one row end, in a list that is sorted by row. */
    static int endOfRow(List<RowChange> sorted, int index) {
        int end = index + 1;
        while (end < sorted.size() && sorted.get(end).row.equals(sorted.get(index).row)) {
            end++;
        }
        return end;
    }

    @SuppressWarnings("EnumOrdinal")
    public ByteWriter write(ByteWriter out) {
        out.label(row).u8(op.ordinal()).count(timestamp).vector(entries);
        out.u8((target == null ? 0 : HAS_TARGET) | (weight == null ? 0 : HAS_WEIGHT));
        if (target != null) {
            out.scalar(target);
        }
        return weight == null ? out : out.f64(weight);
    }

    /** Whether only a look at the stored row can tell that this change keeps every value within the limit. */
    public boolean mayOverflow() {
        if (op != Op.ADD) {
            return false;
        }
        for (int i = 0; i < entries.size(); i++) {
            if (Math.abs(entries.re(i)) + Math.abs(entries.im(i)) > HARMLESS_INCREMENT) {
                return true;
            }
        }
        return target != null && target.abs() > HARMLESS_INCREMENT;
    }

    /** A stable sort. Comparing packed numbers instead of following two pointers to each label  is several times faster. */
    static void sortByRow(List<RowChange> changes) {
        int placeBits = Integer.SIZE - Integer.numberOfLeadingZeros(changes.size());
        long[] keys = new long[changes.size()];
        for (int i = 0; i < keys.length; i++) {
            long number = changes.get(i).row.number();
            if (number < 0 || number > Long.MAX_VALUE >> placeBits) {
                changes.sort(Comparator.comparing(RowChange::row));
                return;
            }
            keys[i] = number << placeBits | i;
        }
        Arrays.sort(keys);
        RowChange[] unsorted = changes.toArray(RowChange[]::new);
        for (int i = 0; i < keys.length; i++) {
            changes.set(i, unsorted[(int) (keys[i] & ((1L << placeBits) - 1))]);
        }
    }
}
