package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.RowScan;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanReport;
import io.lensq.internal.scan.ScanRequest;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanWorker;
import io.lensq.internal.view.RowView;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Answers the survey and the passes of a coordinator of release 1.1.0, which knows no other scan. */
public record ReleasedPasses(ScanWorker worker, long room, RowScan store, BooleanSupplier stop) {
    /** Begins the survey of this token, or goes on with it. */
    public PassReport survey(long token, boolean afresh, int maxColumns) {
        if (!worker.isScanning(token)) {
            ScanScope scope = new ScanScope(RowView.PLAIN, 0, afresh, maxColumns);
            worker.begin(token, new ScanRequest(Optional.of(scope), Optional.empty(), new ColumnSurvey()), room);
        }
        return advance(token);
    }

    /** Begins a pass with the vectors received, which must take so many bytes. With 0 bytes, goes on with the last. */
    public PassReport pass(long token, int vectorBytes) {
        if (vectorBytes != worker.receivedBytes()) {
            return new PassReport.Lost();
        }
        if (vectorBytes > 0) {
            PassVectors vectors = PassVectors.read(new ByteReader(worker.takeReceived()));
            worker.begin(token, new ScanRequest(Optional.empty(), Optional.empty(), vectors), room);
        }
        return advance(token);
    }

    /** That release takes a result whole. */
    private PassReport advance(long token) {
        ByteWriter result = new ByteWriter();
        ScanReport report = worker.advance(token, store, stop);
        for (; report instanceof ScanReport.Piece piece; report = worker.advance(token, store, stop)) {
            result.raw(piece.bytes());
            if (piece.last()) {
                PassReport whole = PassReport.read(new ByteReader(result.toArray()));
                return whole instanceof PassReport.Survey survey
                        ? new PassReport.Survey(
                                survey.columns(),
                                survey.moments(),
                                survey.target(),
                                piece.facts().allKept())
                        : whole;
            }
        }
        if (report instanceof ScanReport.Refused refused) {
            return refused.cause() == ScanException.Cause.COMPLEX_VALUE
                    ? new PassReport.ComplexValue()
                    : new PassReport.TooManyColumns();
        }
        return report instanceof ScanReport.Unfinished slice
                ? new PassReport.Unfinished(slice.rows())
                : new PassReport.Lost();
    }
}
