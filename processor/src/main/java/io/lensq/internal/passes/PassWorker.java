package io.lensq.internal.passes;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.RowScan;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Does one shard's part of the passes over one model, a slice at a time. A solve begins with a survey, which numbers the
 * columns and takes their moments. It names the survey by a token, so that it learns if this object has been replaced.
 */
public final class PassWorker {
    private DecodedRows rows = new DecodedRows();
    private long token;
    private DecodedRows.@Nullable Visit visit;
    private long visited;
    /** Whether the last survey ended, and left most of the numbered columns in use. */
    private boolean reusable;

    private boolean surveyed;
    private ColumnMoments moments = ColumnMoments.zeros(0);
    private ColumnMoments target = ColumnMoments.zeros(1);
    private ByteWriter received = new ByteWriter();
    private @Nullable PassAccumulator pass;

    public long bytes() {
        return rows.bytes();
    }

    public void changed(Label row) {
        rows.changed(row);
    }

    /**
     * Begins the survey of this token, or goes on with it.
     *
     * @param afresh whether to decode every row again, so that their order does not depend on the past
     * @param room the bytes that decoded rows may take
     */
    public PassReport survey(
            long surveyToken, boolean afresh, int maxColumns, long room, RowScan store, BooleanSupplier stop) {
        DecodedRows.Visit running = visit;
        if (surveyToken != token || running == null) {
            running = beginSurvey(surveyToken, afresh, room);
        }
        boolean done = running.advance(
                store, () -> stop.getAsBoolean() || rows.columns().size() > maxColumns, this::addMoments);
        if (rows.hasComplexValue() || rows.columns().size() > maxColumns) {
            PassReport refusal =
                    rows.hasComplexValue() ? new PassReport.ComplexValue() : new PassReport.TooManyColumns();
            rows = new DecodedRows();
            visit = null;
            return refusal;
        }
        return done ? endSurvey() : new PassReport.Unfinished(visited);
    }

    private DecodedRows.Visit beginSurvey(long surveyToken, boolean afresh, long room) {
        if (afresh || !reusable || rows.isOutdated()) {
            rows = new DecodedRows();
        }
        token = surveyToken;
        reusable = false;
        surveyed = false;
        pass = null;
        visited = 0;
        moments = ColumnMoments.zeros(rows.columns().size());
        target = ColumnMoments.zeros(1);
        visit = rows.refresh(room);
        return visit;
    }

    private void addMoments(RowBlock block) {
        if (rows.columns().size() > moments.size()) {
            moments = moments.resized(2 * rows.columns().size());
        }
        for (int row = 0; row < block.size(); row++) {
            double weight = block.weight[row];
            if (weight > 0) {
                visited++;
                target.add(0, block.target[row], weight);
                for (int k = block.start[row]; k < block.start[row + 1]; k++) {
                    moments.add(block.column[k], block.value == null ? 1 : block.value[k], weight);
                }
            }
        }
    }

    private PassReport endSurvey() {
        ColumnMoments found = moments.resized(rows.columns().size());
        moments = ColumnMoments.zeros(0);
        visit = null;
        surveyed = true;
        reusable = 2 * Arrays.stream(found.counts()).filter(count -> count > 0).count() >= found.size();
        return new PassReport.Survey(rows.columns(), found, target, rows.areAllKept());
    }

    /** Takes a piece of the next pass's {@link PassVectors}. */
    public void receive(boolean first, byte[] piece) {
        received = (first ? new ByteWriter() : received).raw(piece);
    }

    /** Begins a pass with the vectors received, which must take so many bytes. With 0 bytes, goes on with the last. */
    public PassReport pass(long surveyToken, int vectorBytes, RowScan store, BooleanSupplier stop) {
        if (surveyToken != token || !surveyed || vectorBytes != received.size()) {
            return new PassReport.Lost();
        }
        if (vectorBytes > 0) {
            pass = new PassAccumulator(PassVectors.read(received.toArray()));
            received = new ByteWriter();
            visit = rows.visit();
        }
        PassAccumulator running = pass;
        if (running == null || visit == null) {
            return new PassReport.Lost();
        }
        if (!visit.advance(store, stop, running::add)) {
            return new PassReport.Unfinished(0);
        }
        pass = null;
        visit = null;
        return running.report();
    }
}
