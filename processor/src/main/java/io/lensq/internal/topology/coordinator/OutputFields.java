package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Complex;
import io.lensq.avro.SampleBatch;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.options.Penalty;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.topology.task.RecordSize;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns answers into the fields of output records. */
public final class OutputFields {
    private OutputFields() {}

    public static Object number(Scalar value) {
        // Adding zero turns -0.0 into 0.0.
        return value.isReal() ? (Object) (value.re() + 0.0) : new Complex(value.re() + 0.0, value.im());
    }

    public static Map<String, Object> values(List<Label> columns, SparseVector found) {
        Map<String, Object> values = new LinkedHashMap<>();
        columns.forEach(column -> values.put(column.toString(), number(found.get(column))));
        return values;
    }

    public static Map<String, Object> values(SparseVector all) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            values.put(all.label(i).toString(), number(all.value(i)));
        }
        return values;
    }

    /** The options that are set: numbers and switches as such, the rest as the text that was given. */
    public static Map<String, Object> options(Options options) {
        Map<String, Object> values = new LinkedHashMap<>();
        options.given().forEach((name, text) -> {
            Object value = options.find(Option.named(name)).orElse(null);
            if (value instanceof Integer count) {
                values.put(name, count.longValue());
            } else if (value instanceof Penalty ridge && ridge.penalty().isPresent()) {
                values.put(name, ridge.penalty().get());
            } else {
                values.put(name, value instanceof Number || value instanceof Boolean ? value : text);
            }
        });
        return values;
    }

    /** The draws come in random order, so those that fit in the record are a fair sample too. */
    public static SampleBatch batch(String model, long version, Samples samples, int listBytes) {
        SampleBatch batch = new SampleBatch(
                model, version, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(samples.warnings()));
        int room = listBytes;
        for (Entry draw : samples.draws()) {
            room -= RecordSize.of(draw.column(), draw.value().isReal());
            if (room < 0) {
                batch.getWarnings()
                        .add("Only " + batch.getColumns().size() + " of the "
                                + samples.draws().size() + " draws fit in one record. Ask again for more.");
                break;
            }
            batch.getColumns().add(draw.column().toString());
            batch.getValues().add(number(draw.value()));
        }
        return batch;
    }
}
