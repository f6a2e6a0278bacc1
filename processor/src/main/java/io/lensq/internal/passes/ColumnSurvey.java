package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;

/** Numbers a shard's columns, and takes their moments and the target's. */
public record ColumnSurvey() implements Aggregate<PassReport.Survey> {
    public static final char TAG = 'V';

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG);
    }

    @Override
    public Accumulator<PassReport.Survey> start(ViewedColumns columns) {
        return new Accumulator<>() {
            private final ColumnMoments target = ColumnMoments.zeros(1);
            private ColumnMoments moments = ColumnMoments.zeros(0);

            @Override
            public void add(ViewedRow row) {
                if (columns.features().size() > moments.size()) {
                    moments = moments.resized(2 * columns.features().size());
                }
                target.add(0, row.target() - row.offset(), row.weight());
                for (int k = row.from(); k < row.to(); k++) {
                    moments.add(row.columns()[k], row.values()[k], row.weight());
                }
            }

            @Override
            public PassReport.Survey result() {
                return new PassReport.Survey(
                        columns.features(), moments.resized(columns.features().size()), target, true);
            }
        };
    }

    @Override
    public void writeResult(ByteWriter out, PassReport.Survey survey) {
        survey.write(out);
    }

    @Override
    public PassReport.Survey readResult(ByteReader in) {
        return (PassReport.Survey) PassReport.read(in);
    }
}
