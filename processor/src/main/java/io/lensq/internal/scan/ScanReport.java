package io.lensq.internal.scan;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/** What a shard says after one slice of a scan: a tag, then the fields in order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public sealed interface ScanReport {
    void write(ByteWriter out);

    static ScanReport read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 'u' -> new Unfinished(in.count());
            case 'l' -> new Lost();
            case 'r' -> new Refused(ScanException.Cause.valueOf(in.text()), in.text());
            case 'p' -> new Piece(in.count(), ScanFacts.read(in), in.bool(), in.bytes());
            default -> throw new IllegalStateException("A shard's report has the unknown tag " + tag + ".");
        };
    }

    /** Ask again. So many rows have been visited. */
    record Unfinished(long rows) implements ScanReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('u').count(rows);
        }
    }

    /** The shard has forgotten the solve, as when its task has moved. */
    record Lost() implements ScanReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('l');
        }
    }

    record Refused(ScanException.Cause cause, String message) implements ScanReport {
        @Override
        public void write(ByteWriter out) {
            out.u8('r').text(cause.name()).text(message);
        }
    }

    /** Some of the result's bytes. Ask again unless it is the last. */
    record Piece(long rows, ScanFacts facts, boolean last, byte[] bytes) implements ScanReport {
        @Override
        public void write(ByteWriter out) {
            facts.write(out.u8('p').count(rows)).bool(last).bytes(bytes);
        }
    }
}
