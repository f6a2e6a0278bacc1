package io.lensq.features.table;

import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.Origin;
import io.lensq.features.input.ReadPurpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A topic's first records as a table, with a column for each field that any of them or their schema has. */
public final class SampledRecords implements Records, Origin {
    private final String topic;
    private final List<? extends Map<String, String>> sample;
    private final Map<String, FieldType> types;

    private final List<String> fields;
    private final ColumnNames names;

    public SampledRecords(String topic, List<? extends Map<String, String>> sample, Map<String, FieldType> types) {
        this.topic = topic;
        this.sample = sample;
        this.types = types;

        Set<String> seen = new LinkedHashSet<>();
        sample.forEach(record -> seen.addAll(record.keySet()));
        seen.addAll(types.keySet());
        fields = List.copyOf(seen);
        names = new ColumnNames(this, fields, fields.size(), "");
    }

    private static Line line(long number, List<String> fields, Map<String, String> record) {
        List<String> cells = new ArrayList<>(fields.size());
        for (String field : fields) {
            String cell = record.get(field);
            cells.add(cell == null ? "" : Line.tidy(cell));
        }
        return new Line(number, cells);
    }

    /** The name of a column as the records spell it. */
    public String field(String label) {
        return fields.get(names.position(label));
    }

    @Override
    public String name() {
        return topic;
    }

    @Override
    public String place(long number) {
        return "record " + number;
    }

    @Override
    public Origin origin() {
        return this;
    }

    @Override
    public ColumnNames names() {
        return names;
    }

    @Override
    public void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        long number = 0;
        for (Map<String, String> record : sample) {
            sink.accept(line(++number, fields, record));
        }
    }

    @Override
    public @Nullable FieldType type(int column) {
        return types.get(fields.get(column));
    }

    @Override
    public @Nullable Delimiter delimiter() {
        return null;
    }
}
