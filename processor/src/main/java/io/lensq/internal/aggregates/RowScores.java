package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsBuilder;
import io.lensq.internal.sums.SumsCodec;

/** Σ s·sᵀ over the rows' scores s = w·(b − fitted)·x. These are sums with the square of w·(b − fitted) for a weight. */
public record RowScores(Family family, LinearPredictor predictor, SumsBuilder.Precision precision)
        implements Aggregate.Mergeable<Sums> {
    static final char TAG = 'R';

    static RowScores read(ByteReader in) {
        return new RowScores(
                Family.valueOf(in.text()), FittedValues.read(in), SumsBuilder.Precision.valueOf(in.text()));
    }

    @Override
    public void write(ByteWriter out) {
        FittedValues.write(out.u8(TAG).text(family.name()), predictor).text(precision.name());
    }

    @Override
    public Accumulator<Sums> start(ViewedColumns columns) {
        SumsOfRows sums = new SumsOfRows(columns, precision);
        FittedValues fitted = new FittedValues(predictor, columns);
        return new Accumulator<>() {
            @Override
            public void add(ViewedRow row) {
                double score = row.weight() * (row.target() - family.mean(fitted.eta(row)));
                if (score * score > 0) {
                    sums.add(row, 0, score * score);
                }
            }

            @Override
            public Sums result() {
                return sums.build();
            }
        };
    }

    @Override
    public Sums merge(Sums first, Sums second) {
        return SumsOfRows.merge(first, second);
    }

    @Override
    public void writeResult(ByteWriter out, Sums sums) {
        out.bytes(SumsCodec.write(sums));
    }

    @Override
    public Sums readResult(ByteReader in) {
        return SumsCodec.read(in.bytes());
    }
}
