package io.lensq.internal.scan;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/**
 * Something that a scan adds up: its parameters, how it takes a row, and the bytes of both it and its result. A new one
 * is a class and a line in {@code Aggregates}.
 *
 * @param <R> the result of one shard
 */
public interface Aggregate<R> {
    /** Writes a tag, then the parameters. A release that changes them, or the result, takes a new tag. */
    void write(ByteWriter out);

    Accumulator<R> start(ViewedColumns columns);

    void writeResult(ByteWriter out, R result);

    R readResult(ByteReader in);

    /** One scan of one shard. Its methods may throw {@link ScanException}. */
    interface Accumulator<R> {
        /** The row is good until this returns. */
        void add(ViewedRow row);

        R result();
    }

    /** An aggregate whose results mean the same on every shard. */
    interface Mergeable<R> extends Aggregate<R> {
        /** May change either argument. */
        R merge(R first, R second);
    }
}
