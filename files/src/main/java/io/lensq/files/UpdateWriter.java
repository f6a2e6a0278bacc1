package io.lensq.files;

import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.features.row.Entries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Turns rows into updates, each far below Kafka's limit on a record in either encoding. */
final class UpdateWriter {
    // Sizes are those of JSON at its worst, which Avro never exceeds.
    private static final int BUDGET_BYTES = 400_000;
    private static final int REAL_BYTES = 26;
    private static final int COMPLEX_BYTES = 64;
    private static final int ESCAPED_CHAR_BYTES = 6;
    private static final int KEY_PUNCTUATION_BYTES = 3;
    private static final int SPARSE_BELOW_ONE_IN = 8;

    /** Part of a row: a list from a column on, or a map. */
    private record Part(Object values, @Nullable Long from) {}

    private final String model;
    private final ObjLongConsumer<Update> sink;
    private long time;

    UpdateWriter(String model, ObjLongConsumer<Update> sink) {
        this.model = model;
        this.sink = sink;
    }

    /** Sets the time that goes with the next updates, in milliseconds since 1970. */
    UpdateWriter at(double millis) {
        time = (long) millis;
        return this;
    }

    /**
     * Makes these the row's only entries. A long row is deleted first and gets its target last, so that a solve never
     * sees a part of it. Without a weight, the row keeps the one it has.
     */
    void replace(Label row, Entries entries, Scalar target, @Nullable Double weight) {
        List<Part> parts = entries.isRun() && isDense(entries) ? runs(entries) : maps(entries);
        if (parts.size() > 1) {
            delete(row);
        }
        for (int i = 0; i < parts.size(); i++) {
            Update update = update(row, parts.size() > 1 ? Op.SET : Op.REPLACE);
            update.setValues(parts.get(i).values());
            update.setFrom(parts.get(i).from());
            if (i == parts.size() - 1) {
                update.setTarget(number(target.re(), target.im()));
                update.setWeight(weight);
            }
            sink.accept(update, time);
        }
    }

    void delete(Label row) {
        sink.accept(update(row, Op.DELETE), time);
    }

    void setEntry(Label row, String column, double value) {
        Update update = update(row, Op.SET);
        update.setColumn(field(Label.of(column)));
        update.setValue(value);
        sink.accept(update, time);
    }

    void setTarget(Label row, Scalar target) {
        Update update = update(row, Op.SET);
        update.setTarget(number(target.re(), target.im()));
        sink.accept(update, time);
    }

    static Object number(double re, double im) {
        return im == 0 ? Double.valueOf(re) : new Complex(re, im);
    }

    private Update update(Label row, Op op) {
        Update update = new Update();
        update.setModel(model);
        update.setRow(field(row));
        update.setOp(op);
        return update;
    }

    private static Object field(Label label) {
        return label.isNumber() ? Long.valueOf(label.number()) : label.toString();
    }

    private static boolean isDense(Entries entries) {
        int nonZero = 0;
        for (int i = 0; i < entries.size(); i++) {
            nonZero += entries.isZero(i) ? 0 : 1;
        }
        return nonZero > 0 && nonZero >= entries.size() / SPARSE_BELOW_ONE_IN;
    }

    private static List<Part> runs(Entries entries) {
        int length = BUDGET_BYTES / valueBytes(entries);
        List<Part> parts = new ArrayList<>();
        for (int from = 0; from < entries.size(); from += length) {
            int end = Math.min(entries.size(), from + length);
            List<Object> values = new ArrayList<>(end - from);
            for (int i = from; i < end; i++) {
                values.add(number(entries.re(i), entries.im(i)));
            }
            parts.add(new Part(values, from == 0 ? null : Long.valueOf(from)));
        }
        return parts;
    }

    private static List<Part> maps(Entries entries) {
        List<Part> parts = new ArrayList<>();
        Map<String, Object> values = new LinkedHashMap<>();
        int bytes = 0;
        for (int i = 0; i < entries.size(); i++) {
            if (entries.isZero(i)) {
                continue;
            }
            if (bytes > BUDGET_BYTES) {
                parts.add(new Part(values, null));
                values = new LinkedHashMap<>();
                bytes = 0;
            }
            String label = entries.label(i);
            values.put(label, number(entries.re(i), entries.im(i)));
            bytes += label.length() * ESCAPED_CHAR_BYTES + KEY_PUNCTUATION_BYTES + valueBytes(entries);
        }
        parts.add(new Part(values, null));
        return parts;
    }

    private static int valueBytes(Entries entries) {
        return entries.isComplex() ? COMPLEX_BYTES : REAL_BYTES;
    }
}
