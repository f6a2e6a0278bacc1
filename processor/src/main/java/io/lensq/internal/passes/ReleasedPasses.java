package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.RowScan;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanFacts;
import io.lensq.internal.scan.ScanReport;
import io.lensq.internal.scan.ScanRequest;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanWorker;
import io.lensq.internal.view.RowView;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** Answers the survey and the passes of a coordinator of release 1.1.0, which knows no other scan. */
public record ReleasedPasses(ScanWorker worker, long room, RowScan store, BooleanSupplier stop) {
    /** Begins the survey of this token, or goes on with it. */
    public PassReport survey(long token, boolean afresh, int maxColumns) {
        if (!worker.isScanning(token)) {
            ScanScope scope = new ScanScope(RowView.PLAIN, 0, afresh, maxColumns);
            worker.begin(
                    token,
                    new ScanRequest(Optional.of(scope), Optional.empty(), new ColumnSurvey(Family.GAUSSIAN)),
                    room);
        }
        return advance(token, (in, facts) -> {
            ColumnSurvey.Result survey = ColumnSurvey.Result.read(in);
            return new PassReport.Survey(survey.columns(), survey.moments(), survey.target(), facts.allKept());
        });
    }

    /** Begins a pass with the vectors received, which must take so many bytes. With 0 bytes, goes on with the last. */
    public PassReport pass(long token, int vectorBytes) {
        if (vectorBytes != worker.receivedBytes()) {
            return new PassReport.Lost();
        }
        if (vectorBytes > 0) {
            GradientPass pass = GradientPass.read(Family.GAUSSIAN, new ByteReader(worker.takeReceived()));
            worker.begin(token, new ScanRequest(Optional.empty(), Optional.empty(), pass), room);
        }
        return advance(token, (in, facts) -> new PassReport.Products(GradientPass.Result.read(in)));
    }

    /** That release takes a result whole. */
    private PassReport advance(long token, BiFunction<ByteReader, ScanFacts, PassReport> released) {
        ByteWriter result = new ByteWriter();
        ScanReport report = worker.advance(token, store, stop);
        for (; report instanceof ScanReport.Piece piece; report = worker.advance(token, store, stop)) {
            result.raw(piece.bytes());
            if (piece.last()) {
                return released.apply(new ByteReader(result.toArray()), piece.facts());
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
