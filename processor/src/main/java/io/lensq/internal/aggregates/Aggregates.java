package io.lensq.internal.aggregates;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.passes.ColumnSurvey;
import io.lensq.internal.passes.PassVectors;
import io.lensq.internal.scan.Aggregate;

/** The table of aggregates. */
public final class Aggregates {
    private Aggregates() {}

    /** Throws {@link IllegalArgumentException} for an aggregate of a later release. */
    public static Aggregate<?> read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case ColumnSurvey.TAG -> new ColumnSurvey();
            case PassVectors.TAG -> PassVectors.read(in);
            default -> throw new IllegalArgumentException("There is no aggregate with the tag " + tag + ".");
        };
    }
}
