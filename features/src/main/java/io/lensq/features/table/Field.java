package io.lensq.features.table;

import java.util.function.UnaryOperator;

/**
 * A column that is read.
 *
 * @param name as the table or the records have it
 * @param label the model's column, or what stands before the equals sign of its indicators
 */
public record Field(String name, String label, ColumnEncoding encoding) {
    Field renamed(UnaryOperator<String> rename) {
        return new Field(rename.apply(name), label, encoding);
    }

    /** What stands beside each of its numbers, or nothing. */
    public String unit() {
        return encoding instanceof ColumnEncoding.Numbers numbers ? numbers.unit() : "";
    }

    public boolean makesIndicators() {
        return encoding instanceof ColumnEncoding.Indicators;
    }
}
