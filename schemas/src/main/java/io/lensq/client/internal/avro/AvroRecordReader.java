package io.lensq.client.internal.avro;

import io.lensq.client.internal.avro.AvroReaders.Reader;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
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
        List<String> missing = new ArrayList<>(GeneratedClasses.fieldNames(wanted));
        missing.removeAll(GeneratedClasses.fieldNames(writer));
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
                return AvroReaders.refuse("has a schema with the unknown field " + UserText.quote(written.name())
                        + "; did you mean " + UserText.quote(meant.get()) + "?");
            }
            steps.add(new Step(UserText.cut(written.name()), (input, record) -> input.skip(written.schema())));
        }
        for (String name : missing) {
            Schema.Field field = wanted.getField(name);
            if (!field.hasDefaultValue()) {
                return AvroReaders.refuse("has a schema without the field " + UserText.quote(name) + "; add it");
            }
            Supplier<@Nullable Object> fallback = GeneratedClasses.fallback(field);
            steps.add(new Step(name, (input, record) -> record.put(field.pos(), fallback.get())));
        }
        return new AvroRecordReader(GeneratedClasses.constructor(wanted), steps);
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
