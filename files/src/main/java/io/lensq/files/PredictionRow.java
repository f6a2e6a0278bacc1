package io.lensq.files;

import java.util.Map;

/** A row to predict on. */
public sealed interface PredictionRow {
    /** The row's id, or its number from 0. */
    String row();

    /** The entries that are not 0, each a {@code Double} or a {@link io.lensq.avro.Complex}. */
    record Present(String row, Map<String, Object> values) implements PredictionRow {}

    record Skipped(String row, String reason) implements PredictionRow {}
}
