package io.lensq.files.features;

/**
 * A column that is read.
 *
 * @param name as the table or the records have it
 * @param label the model's column, or what stands before the equals sign of its indicators
 */
public record Field(String name, String label, Encoding encoding) {
    public boolean makesIndicators() {
        return encoding instanceof Encoding.Indicators;
    }
}
