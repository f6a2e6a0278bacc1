package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;

/** The time of the newest row that takes part, up to a limit. Ages count from there, as a later deletion would leave no row any weight. */
public record NewestRow(long limit) implements Aggregate.Mergeable<Long> {
    static final char TAG = 'N';

    /** Opens the scans of a solve. Under a half-life, that takes a scan of its own. */
    public static Scans open(ScanSource source, ScanScope scope) {
        if (scope.view().halfLife().isEmpty()) {
            return source.open(scope);
        }
        long newest = source.open(scope).run(new NewestRow(scope.newest()), visited -> {});
        return source.open(new ScanScope(
                scope.view(), newest == Long.MIN_VALUE ? scope.newest() : newest, false, scope.maxColumns()));
    }

    static NewestRow read(ByteReader in) {
        return new NewestRow(in.i64());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).i64(limit);
    }

    @Override
    public Accumulator<Long> start(ViewedColumns columns) {
        return new Accumulator<>() {
            private long newest = Long.MIN_VALUE;

            @Override
            public void add(ViewedRow row) {
                if (row.time() <= limit) {
                    newest = Math.max(newest, row.time());
                }
            }

            @Override
            public Long result() {
                return newest;
            }
        };
    }

    @Override
    public Long merge(Long first, Long second) {
        return Math.max(first, second);
    }

    @Override
    public void writeResult(ByteWriter out, Long newest) {
        out.i64(newest);
    }

    @Override
    public Long readResult(ByteReader in) {
        return in.i64();
    }
}
