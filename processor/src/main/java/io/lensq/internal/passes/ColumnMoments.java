package io.lensq.internal.passes;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.Arrays;

/**
 * For each of some columns, the weighted moments of its non-zero entries.
 *
 * @param counts the entries
 * @param masses their weights in all
 * @param squares their weighted squares about their mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ColumnMoments(double[] counts, double[] masses, double[] means, double[] squares) {
    public static ColumnMoments zeros(int size) {
        return new ColumnMoments(new double[size], new double[size], new double[size], new double[size]);
    }

    public int size() {
        return counts.length;
    }

    /** Takes in one entry, by West's update, which an offset such as an epoch time does not harm. */
    void add(int column, double value, double weight) {
        add(column, 1, weight, value, 0);
    }

    /** Takes in the entries that a column of other moments has. */
    public void add(int column, ColumnMoments other, int theirs) {
        if (other.counts[theirs] > 0) {
            add(column, other.counts[theirs], other.masses[theirs], other.means[theirs], other.squares[theirs]);
        }
    }

    private void add(int column, double count, double mass, double mean, double square) {
        double step = mean - means[column];
        double before = masses[column];
        counts[column] += count;
        masses[column] += mass;
        squares[column] += square;
        if (step != 0) {
            double share = mass / masses[column];
            means[column] += step * share;
            squares[column] += step * step * (before * share);
        }
    }

    ColumnMoments resized(int size) {
        return new ColumnMoments(
                Arrays.copyOf(counts, size),
                Arrays.copyOf(masses, size),
                Arrays.copyOf(means, size),
                Arrays.copyOf(squares, size));
    }

    static ColumnMoments read(ByteReader in) {
        return new ColumnMoments(in.array(), in.array(), in.array(), in.array());
    }

    void write(ByteWriter out) {
        out.array(counts).array(masses).array(means).array(squares);
    }
}
