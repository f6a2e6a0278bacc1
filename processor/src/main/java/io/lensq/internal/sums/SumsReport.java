package io.lensq.internal.sums;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/**
 * What a shard says when it is asked for its sums.
 *
 * @param rows how many the sums cover so far
 * @param token names this state of the sums, so that the asker can later get only the changes since
 * @param content the sums as {@link SumsCodec} writes them, or {@link RowChanges}; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record SumsReport(Status status, long rows, long token, byte[] content) {
    /** The token of an asker that holds no earlier sums. */
    public static final long NO_TOKEN = 0;

    /** The names are sent. */
    public enum Status {
        BUILDING,
        TOO_MANY_COLUMNS,
        WHOLE,
        CHANGES
    }

    public static SumsReport of(Status status, long rows) {
        return new SumsReport(status, rows, NO_TOKEN, new byte[0]);
    }

    public static SumsReport read(ByteReader in) {
        return new SumsReport(Status.valueOf(in.text()), in.count(), in.i64(), in.bytes());
    }

    public void write(ByteWriter out) {
        out.text(status.name()).count(rows).i64(token).bytes(content);
    }
}
