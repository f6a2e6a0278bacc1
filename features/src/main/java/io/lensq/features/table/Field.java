package io.lensq.features.table;

/**
 * A column that is read.
 *
 * @param name as the table or the records have it
 * @param label the model's column, or what stands before the equals sign of its indicators
 */
public record Field(String name, String label, ColumnEncoding encoding) {
    public boolean makesIndicators() {
        return encoding instanceof ColumnEncoding.Indicators;
    }
}
