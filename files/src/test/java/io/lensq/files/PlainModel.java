package io.lensq.files;

import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What updates mean, in plain maps. A row prints as {@code 0 {x=1.5} 2}: its label, entries and target. */
final class PlainModel {
    private final Map<String, Map<String, String>> entries = new LinkedHashMap<>();
    private final Map<String, String> targets = new HashMap<>();

    PlainModel apply(List<Update> updates) {
        updates.forEach(this::apply);
        return this;
    }

    void apply(Update update) {
        String row = update.getRow().toString();
        if (update.getOp() == Op.DELETE) {
            entries.remove(row);
            targets.remove(row);
            return;
        }
        Map<String, String> values = entries.computeIfAbsent(row, fresh -> new TreeMap<>());
        if (update.getOp() == Op.REPLACE) {
            values.clear();
        }
        if (update.getColumn() != null) {
            set(values, update.getColumn(), update.getValue());
        }
        if (update.getValues() instanceof Map<?, ?> map) {
            map.forEach((column, value) -> set(values, column, value));
        } else if (update.getValues() instanceof List<?> run) {
            long column = update.getFrom() == null ? 0 : update.getFrom();
            for (Object value : run) {
                set(values, column++, value);
            }
        }
        if (update.getTarget() != null) {
            targets.put(row, print(update.getTarget()));
        }
    }

    List<String> rows() {
        return entries.entrySet().stream()
                .map(row -> row.getKey() + " " + row.getValue() + " " + targets.get(row.getKey()))
                .toList();
    }

    Map<String, String> entries(String row) {
        return entries.get(row);
    }

    static String print(Object number) {
        if (number instanceof Complex z) {
            return print(z.getRe()) + (z.getIm() < 0 ? "" : "+") + print(z.getIm()) + "i";
        }
        return BigDecimal.valueOf((Double) number).stripTrailingZeros().toPlainString();
    }

    private static void set(Map<String, String> values, Object column, Object value) {
        String printed = print(value);
        if (printed.equals("0")) {
            values.remove(column.toString());
        } else {
            values.put(column.toString(), printed);
        }
    }
}
