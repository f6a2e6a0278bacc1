package io.lensq.internal.passes;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import java.util.Arrays;
import java.util.List;

/** Numbers a shard's columns, and takes their moments and the target's. It refuses a target that the family lacks. */
public record ColumnSurvey(Family family) implements Aggregate<ColumnSurvey.Result> {
    public static final char TAG = 'V';

    /** What one shard has.
     *
     *
     * @param columns in the order that all vectors to and from the shard then take
     * @param firstRows for each column, where its first row comes in one random order of the rows of all shards
     * @param target as one column, with an entry in every row. Under least squares it is less the offset.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Result(List<Label> columns, ColumnMoments moments, double[] firstRows, ColumnMoments target) {
        static Result read(ByteReader in) {
            return new Result(in.list(ByteReader::label), ColumnMoments.read(in), in.array(), ColumnMoments.read(in));
        }
    }

    public static ColumnSurvey read(ByteReader in) {
        return new ColumnSurvey(Family.valueOf(in.text()));
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).text(family.name());
    }

    @Override
    public Accumulator<Result> start(ViewedColumns columns) {
        return new Accumulator<>() {
            private final ColumnMoments target = ColumnMoments.zeros(1);
            private ColumnMoments moments = ColumnMoments.zeros(0);
            private double[] firstRows = new double[0];

            @Override
            public void add(ViewedRow row) {
                row.requireTargetOf(family);
                if (columns.features().size() > moments.size()) {
                    resize(2 * columns.features().size());
                }
                target.add(0, family == Family.GAUSSIAN ? row.target() - row.offset() : row.target(), row.weight());
                double place = place(row);
                for (int k = row.from(); k < row.to(); k++) {
                    int column = row.columns()[k];
                    if (place < firstRows[column] || moments.counts()[column] == 0) {
                        firstRows[column] = place;
                    }
                    moments.add(column, row.values()[k], row.weight());
                }
            }

            private void resize(int size) {
                moments = moments.resized(size);
                firstRows = Arrays.copyOf(firstRows, size);
            }

            @Override
            public Result result() {
                resize(columns.features().size());
                return new Result(columns.features(), moments, firstRows, target);
            }
        };
    }

    /** A row is the first of a set with a chance near its share of their weight. It is a float, to save bytes. */
    private static double place(ViewedRow row) {
        return (float) (((double) (row.hash() >>> 11) + 1) / row.weight());
    }

    @Override
    public void writeResult(ByteWriter out, Result result) {
        result.moments.write(out.list(result.columns, ByteWriter::label));
        result.target.write(out.array(result.firstRows));
    }

    @Override
    public Result readResult(ByteReader in) {
        return Result.read(in);
    }
}
