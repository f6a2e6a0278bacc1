package io.lensq.files.table;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.MissingMarkers;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a table's form. Whatever is null is detected.
 *
 * @param takesFlags whether the flags for layout and features apply to this file
 */
public record TableHints(
        @Nullable Delimiter delimiter,
        @Nullable DecimalMark decimal,
        @Nullable Boolean header,
        int skipLines,
        MissingMarkers markers,
        boolean takesFlags) {

    /** The part of a message that advises such a flag; empty for a file to which none applies. */
    String advice(String withFlag) {
        return takesFlags ? withFlag : "";
    }
}
