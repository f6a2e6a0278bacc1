package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.RowScan;
import io.lensq.internal.view.RowView;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Does one shard's part of the scans of one model, a slice at a time. A solve names itself by a token, so that it
 * learns if this object has been replaced, or has served another since.
 */
public final class ScanWorker {
    /** The most of a request or a result to send in one transaction. */
    public static final int BYTES_AT_ONCE = 8 << 20;

    private DecodedRows rows = new DecodedRows();
    private ViewedColumns columns = new ViewedColumns(RowView.PLAIN, rows.columns());
    private RowViewer viewer = new RowViewer(columns, 0);
    private long token;
    private int maxColumns;

    /** Whether the first scan of the last solve ended. If not, the decoded rows have gaps. */
    private boolean refreshed;

    private ByteWriter received = new ByteWriter();
    private @Nullable Running<?> running;

    public long bytes() {
        return rows.bytes() + columns.bytes();
    }

    public void changed(Label row) {
        rows.changed(row);
    }

    /** Takes a piece of the next request. */
    public void receive(boolean first, byte[] piece) {
        received = (first ? new ByteWriter() : received).raw(piece);
    }

    public int receivedBytes() {
        return received.size();
    }

    public byte[] takeReceived() {
        byte[] bytes = received.toArray();
        received = new ByteWriter();
        return bytes;
    }

    /**
     * Begins a scan, for {@link #advance} to make.
     *
     * @param room the bytes that decoded rows may take
     */
    public void begin(long solve, ScanRequest request, long room) {
        running = null;
        request.scope().ifPresent(scope -> open(solve, scope));
        if (solve == token && (refreshed || request.scope().isPresent())) {
            request.effects().ifPresent(viewer::subtract);
            running = new Running<>(request.aggregate(), refreshed ? rows.visit(columns::isLevel) : rows.refresh(room));
        }
    }

    private void open(long solve, ScanScope scope) {
        boolean afresh = scope.afresh() || !refreshed || rows.isOutdated();
        rows = afresh ? new DecodedRows() : rows;
        columns = afresh || !scope.view().equals(columns.view())
                ? new ViewedColumns(scope.view(), rows.columns())
                : columns;
        viewer = new RowViewer(columns, scope.newest());
        token = solve;
        maxColumns = scope.maxColumns();
        refreshed = false;
    }

    /** Whether a scan of this solve has begun and not ended. */
    public boolean isScanning(long solve) {
        return solve == token && running != null;
    }

    /** Goes on until {@code stop} says so. */
    public ScanReport advance(long solve, RowScan store, BooleanSupplier stop) {
        if (solve != token || running == null) {
            return new ScanReport.Lost();
        }
        try {
            return running.advance(store, stop);
        } catch (ScanException e) {
            running = null;
            if (!refreshed) {
                // The next solve decodes them afresh anyway.
                open(solve, new ScanScope(RowView.PLAIN, 0, true, maxColumns));
            }
            return new ScanReport.Refused(e.kind(), String.valueOf(e.getMessage()));
        }
    }

    private final class Running<R> {
        private final Aggregate<R> aggregate;
        private final DecodedRows.Visit visit;
        private final Aggregate.Accumulator<R> accumulator;
        private long visited;
        private byte @Nullable [] result;
        private int sent;

        Running(Aggregate<R> aggregate, DecodedRows.Visit visit) {
            this.aggregate = aggregate;
            this.visit = visit;
            this.accumulator = aggregate.start(columns);
        }

        ScanReport advance(RowScan store, BooleanSupplier stop) {
            if (result == null) {
                if (!visit.advance(store, stop, this::add)) {
                    return new ScanReport.Unfinished(visited);
                }
                refreshed = true;
                ByteWriter out = new ByteWriter();
                aggregate.writeResult(out, accumulator.result());
                result = out.toArray();
            }
            int from = sent;
            sent = (int) Math.min(result.length, (long) from + BYTES_AT_ONCE);
            running = sent == result.length ? null : this;
            ScanFacts facts = new ScanFacts(rows.areAllKept(), rows.mayChangeBetweenVisits(), columns.namesFound());
            return new ScanReport.Piece(visited, facts, sent == result.length, Arrays.copyOfRange(result, from, sent));
        }

        private void add(RowBlock block) {
            if (rows.columns().size() > maxColumns) {
                throw ScanException.tooManyColumns();
            }
            visited += viewer.show(block, accumulator);
        }
    }
}
