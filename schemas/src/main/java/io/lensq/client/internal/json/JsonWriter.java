package io.lensq.client.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.client.internal.schema.AddedFields;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.SchemaRelease;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes a record as plain JSON. A field at its default is left out, except in a descriptor, which shows them all. */
final class JsonWriter {
    private record Field(
            String name,
            String jsonName,
            int position,
            boolean optional,
            SchemaRelease since,
            @Nullable Object fallback) {
        static Field of(Schema.Field field) {
            boolean optional = field.hasDefaultValue();
            return new Field(
                    field.name(),
                    GeneratedClasses.jsonName(field),
                    field.pos(),
                    optional,
                    SchemaRelease.of(field),
                    optional ? GeneratedClasses.fallback(field).get() : null);
        }
    }

    private static final Map<Class<?>, Field[]> FIELDS = new ConcurrentHashMap<>();

    private JsonWriter() {}

    static void writeRecord(JsonGenerator json, SpecificRecord record) throws IOException {

        json.writeStartObject();
        for (Field field : fieldsOf(record)) {
            Object given = record.get(field.position);
            if (given == null && !field.optional) {
                throw new Fault("is not set").inField(field.name);
            }
            Object value = given == null ? field.fallback : given;
            if (showsDefault(record, field) || !Objects.equals(value, field.fallback)) {
                json.writeFieldName(field.jsonName);
                try {
                    write(json, value);
                } catch (Fault fault) {
                    throw fault.inField(field.name);
                }
            }
        }
        json.writeEndObject();
    }

    private static boolean showsDefault(SpecificRecord record, Field field) {
        return record instanceof Statistics || (record instanceof Solution && field.since == SchemaRelease.V1_0);
    }

    /** Writes only the fields that are set and that the release lacks, each at its usual place, under its Avro name. */
    static void writeAddedFields(JsonGenerator json, SpecificRecord record, SchemaRelease release) throws IOException {
        json.writeStartObject();
        for (Field field : fieldsOf(record)) {
            Object value = record.get(field.position);
            if (field.since.isAfter(release) && value != null) {
                json.writeFieldName(field.name);
                write(json, value);
            } else if (value instanceof SpecificRecord inner
                    && AddedFields.oldestThatHolds(inner).isAfter(release)) {
                json.writeFieldName(field.name);
                writeAddedFields(json, inner, release);
            }
        }
        json.writeEndObject();
    }

    private static Field[] fieldsOf(SpecificRecord record) {
        return FIELDS.computeIfAbsent(
                record.getClass(),
                type -> record.getSchema().getFields().stream().map(Field::of).toArray(Field[]::new));
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Double || value instanceof Float) {
            json.writeNumber(((Number) value).doubleValue());
        } else if (value instanceof Long || value instanceof Integer) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof CharSequence || value instanceof Instant) {
            json.writeString(value.toString());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Enum<?> constant) {
            json.writeString(GeneratedClasses.word(constant.name()));
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof SpecificRecord record) {
            writeRecord(json, record);
        } else {
            throw new Fault("cannot hold a " + value.getClass().getSimpleName());
        }
    }
}
