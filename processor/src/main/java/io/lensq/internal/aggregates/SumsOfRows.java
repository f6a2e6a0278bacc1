package io.lensq.internal.aggregates;

import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ViewedColumns;
import io.lensq.internal.scan.ViewedRow;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsBuilder;
import io.lensq.internal.sums.TooManyColumnsException;

/** Adds viewed rows to sums, and reports too many columns as a scan does. */
final class SumsOfRows {
    private final SumsBuilder builder;

    SumsOfRows(ViewedColumns columns, SumsBuilder.Precision precision) {
        builder = new SumsBuilder(columns.features(), precision);
    }

    void add(ViewedRow row, double target, double weight) {
        try {
            builder.add(row.columns(), row.values(), row.from(), row.to(), target, weight);
        } catch (TooManyColumnsException e) {
            throw ScanException.tooManyColumns();
        }
    }

    Sums build() {
        return builder.build();
    }

    /** Changes the first. */
    static Sums merge(Sums first, Sums second) {
        try {
            first.add(second);
            return first;
        } catch (TooManyColumnsException e) {
            throw ScanException.tooManyColumns();
        }
    }
}
