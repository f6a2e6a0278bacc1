package io.lensq.internal.aggregates;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.scan.ViewedRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The least and the greatest entry of each column. The zeros of the rows that lack it are left out. */
public record ColumnRanges(Map<Label, Range> byColumn) {
    /** Of one column. */
    public record Range(double low, double high) {
        public Range union(Range other) {
            return new Range(Math.min(low, other.low), Math.max(high, other.high));
        }
    }

    /** Changes this one. */
    ColumnRanges union(ColumnRanges other) {
        other.byColumn.forEach((column, range) -> byColumn.merge(column, range, Range::union));
        return this;
    }

    static ColumnRanges read(ByteReader in) {
        Map<Label, Range> ranges = new HashMap<>();
        for (int left = in.size(); left > 0; left--) {
            ranges.put(in.label(), new Range(in.f64(), in.f64()));
        }
        return new ColumnRanges(ranges);
    }

    ByteWriter write(ByteWriter out) {
        return out.list(
                byColumn.entrySet(),
                (each, column) ->
                        each.label(column.getKey()).f64(column.getValue().low).f64(column.getValue().high));
    }

    static final class Builder {
        private final List<Label> features;

        /** The least and the greatest of each feature in turn. */
        private double[] ends = new double[0];

        Builder(List<Label> features) {
            this.features = features;
        }

        void add(ViewedRow row) {
            if (2 * features.size() > ends.length) {
                double[] old = ends;
                ends = Vectors.of(
                        4 * features.size(),
                        i -> i < old.length
                                ? old[i]
                                : i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
            }
            for (int k = row.from(); k < row.to(); k++) {
                int at = 2 * row.columns()[k];
                double value = row.values()[k];
                if (value < ends[at]) {
                    ends[at] = value;
                }
                if (value > ends[at + 1]) {
                    ends[at + 1] = value;
                }
            }
        }

        ColumnRanges build() {
            Map<Label, Range> ranges = new HashMap<>();
            for (int at = 0; at < ends.length; at += 2) {
                if (ends[at] <= ends[at + 1]) {
                    ranges.put(features.get(at / 2), new Range(ends[at], ends[at + 1]));
                }
            }
            return new ColumnRanges(ranges);
        }
    }
}
