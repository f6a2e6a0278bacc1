package io.lensq.client.internal;

import io.lensq.client.internal.AvroReaders.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads a writer's record into a generated one: fields match by name, others are skipped, missing ones default. */
final class AvroRecordReader implements Reader {
    private record Step(String field, BiConsumer<AvroInput, SpecificRecord> action) {}

    private final Supplier<SpecificRecord> constructor;
    private final Step[] steps;

    private AvroRecordReader(Supplier<SpecificRecord> constructor, List<Step> steps) {
        this.constructor = constructor;
        this.steps = steps.toArray(Step[]::new);
    }

    static Reader resolve(Schema writer, Schema wanted) {
        List<String> missing = new ArrayList<>(Generated.fieldNames(wanted));
        missing.removeAll(Generated.fieldNames(writer));
        List<Step> steps = new ArrayList<>();
        for (Schema.Field written : writer.getFields()) {
            Schema.Field field = wanted.getField(written.name());
            if (field != null) {
                Reader reader = AvroReaders.resolve(written.schema(), field.schema());
                int position = field.pos();
                steps.add(new Step(field.name(), (input, record) -> record.put(position, reader.read(input))));
                continue;
            }
            // Avro would skip "traget" and leave the target unset. That is a typo, not a newer schema.
            Optional<String> meant = Spelling.nearest(written.name(), missing, 1);
            if (meant.isPresent()) {
                return AvroReaders.refuse("has a schema with the unknown field " + Text.quote(written.name())
                        + "; did you mean " + Text.quote(meant.get()) + "?");
            }
            steps.add(new Step(Text.cut(written.name()), (input, record) -> input.skip(written.schema())));
        }
        for (String name : missing) {
            Schema.Field field = wanted.getField(name);
            if (!field.hasDefaultValue()) {
                return AvroReaders.refuse("has a schema without the field " + Text.quote(name) + "; add it");
            }
            Supplier<@Nullable Object> fallback = Generated.fallback(field);
            steps.add(new Step(name, (input, record) -> record.put(field.pos(), fallback.get())));
        }
        return new AvroRecordReader(Generated.constructor(wanted), steps);
    }

    @Override
    public SpecificRecord read(AvroInput input) {
        SpecificRecord record = constructor.get();
        for (Step step : steps) {
            try {
                step.action.accept(input, record);
            } catch (Fault fault) {
                throw fault.inField(step.field);
            }
        }
        return record;
    }
}
