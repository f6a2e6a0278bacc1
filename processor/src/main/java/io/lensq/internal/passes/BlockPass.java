package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.options.Family;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import java.util.Arrays;

/**
 * The products of the columns that share a block, under the working weights of a solution.
 *
 * @param blocks for each column, the number of its block
 * @param shifts what is taken from each column's entries first, so that a large mean costs no digits
 * @param x the coefficients; empty for least squares, whose working weights do not depend on them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record BlockPass(Family family, int[] blocks, double[] shifts, double intercept, double[] x)
        implements Aggregate<BlockPass.Result> {
    public static final char TAG = 'B';

    private static final int NONE = -1;

    /** One shard's sums.
     *
     *
     * @param mass the working weights in all
     * @param cells as the {@link BlockLayout} of the blocks has them
     * @param measured whether the cells off the diagonal come from the rows
     */
    public record Result(double mass, double[] sums, double[] cells, boolean measured) {}

    public static BlockPass read(ByteReader in) {
        Family family = Family.valueOf(in.text());
        int[] blocks = new int[in.size()];
        Arrays.setAll(blocks, j -> in.size());
        return new BlockPass(family, blocks, in.array(), in.f64(), in.array());
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(TAG).text(family.name()).count(blocks.length);
        Arrays.stream(blocks).forEach(out::count);
        out.array(shifts).f64(intercept).array(x);
    }

    @Override
    public Accumulator<Result> start(ViewedColumns columns) {
        return new Products(new BlockLayout(blocks));
    }

    /** What the scan would give if no two columns were correlated. It stands in where a shard cannot make it. */
    public Result ifUncorrelated(ColumnMoments moments, double mass) {
        BlockLayout layout = new BlockLayout(blocks);
        double[] sums = Vectors.of(blocks.length, j -> moments.masses()[j] * (moments.means()[j] - shifts[j]));
        double[] cells = new double[layout.cells()];
        for (int j = 0; j < blocks.length; j++) {
            for (int at = 0; at < layout.position(j) && mass > 0; at++) {
                cells[layout.firstCell(j) + at] = sums[j] * sums[layout.member(j, at)] / mass;
            }
            cells[layout.cell(j, j)] = moments.squares()[j] + sums[j] * (moments.means()[j] - shifts[j]);
        }
        return new Result(mass, sums, cells, false);
    }

    @Override
    public void writeResult(ByteWriter out, Result result) {
        out.f64(result.mass).array(result.sums).array(result.cells).bool(result.measured);
    }

    @Override
    public Result readResult(ByteReader in) {
        return new Result(in.f64(), in.array(), in.array(), in.bool());
    }

    /** Chains the columns that the current row has in each block, so a row costs only the pairs that count. */
    private final class Products implements Accumulator<Result> {
        private final BlockLayout layout;
        private final int[] lastInBlock;
        private final int[] previous = new int[blocks.length];
        private final double[] entries = new double[blocks.length];
        private final double[] sums = new double[blocks.length];
        private final double[] cells;
        private double mass;

        Products(BlockLayout layout) {
            this.layout = layout;
            cells = new double[layout.cells()];
            lastInBlock = new int[layout.blockCount()];
            Arrays.fill(lastInBlock, NONE);
        }

        @Override
        public void add(ViewedRow row) {
            double eta = x.length == 0 ? 0 : intercept + row.offset() + row.dot(x);
            double weight = row.weight() * family.variance(family.mean(eta));
            mass += weight;
            for (int k = row.from(); k < row.to(); k++) {
                add(row.columns()[k], row.values()[k], weight);
            }
            for (int k = row.from(); k < row.to(); k++) {
                lastInBlock[blocks[row.columns()[k]]] = NONE;
            }
        }

        private void add(int column, double value, double weight) {
            entries[column] = value - shifts[column];
            previous[column] = blocks[column] == BlockLayout.ALONE ? NONE : lastInBlock[blocks[column]];
            lastInBlock[blocks[column]] = column;
            double weighted = weight * entries[column];
            sums[column] += weighted;
            for (int other = column; other != NONE; other = previous[other]) {
                cells[layout.cell(column, other)] += weighted * entries[other];
            }
        }

        @Override
        public Result result() {
            return new Result(mass, sums, cells, true);
        }
    }
}
