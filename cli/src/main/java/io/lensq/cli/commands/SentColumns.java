package io.lensq.cli.commands;

import io.lensq.avro.Update;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The columns that some updates name, for the formats that declare none. */
final class SentColumns {
    private final Set<String> labels = new LinkedHashSet<>();

    void add(Update update) {
        if (update.getColumn() != null) {
            labels.add(update.getColumn().toString());
        } else if (update.getValues() instanceof Map<?, ?> byColumn) {
            byColumn.keySet().forEach(column -> labels.add(column.toString()));
        } else if (update.getValues() instanceof List<?> run) {
            long from = update.getFrom() == null ? 0 : update.getFrom();
            for (int i = 0; i < run.size(); i++) {
                labels.add(Long.toString(from + i));
            }
        }
    }

    List<String> labels() {
        return List.copyOf(labels);
    }
}
