package io.lensq.client.internal.avro;

import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes records in Avro's binary encoding. An optional field that was never set is written as its default. */
public final class AvroWriters {
    private interface Writer {
        void write(AvroOutput output, @Nullable Object value);
    }

    /** A type that is no union and not null: which Java values belong to it, and how they are written. */
    private record Branch(Predicate<Object> takes, BiConsumer<AvroOutput, Object> writer) {}

    private record Field(
            String name, Writer writer, @Nullable Object fallback) {}

    private static final Branch NULL = new Branch(value -> false, (output, value) -> {});
    private static final Map<Schema, Writer> WRITERS = new ConcurrentHashMap<>();

    private AvroWriters() {}

    /** The schema is the record's own, or an earlier one that lacks its last fields. */
    public static byte[] write(byte[] header, Schema schema, SpecificRecord record) {
        AvroOutput output = new AvroOutput(header);
        try {
            WRITERS.computeIfAbsent(schema, AvroWriters::compile).write(output, record);
        } catch (Fault fault) {
            throw new IllegalArgumentException(fault.getMessage());
        }
        return output.toBytes();
    }

    private static Writer compile(Schema schema) {
        Branch[] branches = GeneratedClasses.branches(schema).stream()
                .map(AvroWriters::branch)
                .toArray(Branch[]::new);
        boolean tagged = schema.isUnion();
        int nulls = choice(schema, Schema.Type.NULL);
        int doubles = choice(schema, Schema.Type.DOUBLE);
        return (output, value) -> {
            if (doubles >= 0 && value instanceof Double number) {
                output.writeLong(doubles);
                output.writeDouble(number);
                return;
            }
            if (value == null) {
                if (nulls < 0) {
                    throw new Fault("is not set");
                }
                output.writeLong(nulls);
                return;
            }
            for (int choice = 0; choice < branches.length; choice++) {
                if (branches[choice].takes.test(value)) {
                    if (tagged) {
                        output.writeLong(choice);
                    }
                    branches[choice].writer.accept(output, value);
                    return;
                }
            }
            throw new Fault("cannot hold a " + value.getClass().getSimpleName());
        };
    }

    /** The type's place in a union, or -1. */
    private static int choice(Schema schema, Schema.Type type) {
        Integer index = schema.isUnion() ? schema.getIndexNamed(type.getName()) : null;
        return index == null ? -1 : index;
    }

    private static Branch branch(Schema schema) {
        if (GeneratedClasses.isInstant(schema)) {
            return new Branch(Instant.class::isInstance, (out, v) -> out.writeLong(((Instant) v).toEpochMilli()));
        }
        return switch (schema.getType()) {
            case NULL -> NULL;
            case BOOLEAN -> new Branch(Boolean.class::isInstance, (out, v) -> out.writeBoolean((Boolean) v));
            case INT, LONG -> new Branch(AvroWriters::isInteger, (out, v) -> out.writeLong(((Number) v).longValue()));
            case DOUBLE ->
                new Branch(
                        v -> v instanceof Double || v instanceof Float || isInteger(v),
                        (out, v) -> out.writeDouble(((Number) v).doubleValue()));
            case STRING -> new Branch(CharSequence.class::isInstance, (out, v) -> out.writeString(v.toString()));
            case ENUM -> new Branch(Enum.class::isInstance, symbol(schema));
            case ARRAY -> new Branch(Collection.class::isInstance, list(compile(schema.getElementType())));
            case MAP -> new Branch(Map.class::isInstance, map(compile(schema.getValueType())));
            case RECORD ->
                new Branch(GeneratedClasses.constructor(schema).get().getClass()::isInstance, fields(schema));
            default -> throw new IllegalArgumentException("no lensq schema has a " + schema.getType());
        };
    }

    private static boolean isInteger(Object value) {
        return value instanceof Long || value instanceof Integer;
    }

    private static BiConsumer<AvroOutput, Object> symbol(Schema enumeration) {
        return (output, value) -> output.writeLong(enumeration.getEnumOrdinal(((Enum<?>) value).name()));
    }

    private static BiConsumer<AvroOutput, Object> list(Writer items) {
        return (output, value) -> {
            Collection<?> list = (Collection<?>) value;
            if (!list.isEmpty()) {
                output.reserve(32 + list.size() * (1 + Double.BYTES));
                output.writeLong(list.size());
                for (Object item : list) {
                    items.write(output, item);
                }
            }
            output.writeLong(0);
        };
    }

    private static BiConsumer<AvroOutput, Object> map(Writer values) {
        return (output, value) -> {
            Map<?, ?> map = (Map<?, ?>) value;
            if (!map.isEmpty()) {
                output.writeLong(map.size());
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    output.writeString(entry.getKey().toString());
                    values.write(output, entry.getValue());
                }
            }
            output.writeLong(0);
        };
    }

    private static BiConsumer<AvroOutput, Object> fields(Schema schema) {
        Field[] fields = schema.getFields().stream()
                .map(field -> new Field(
                        field.name(),
                        compile(field.schema()),
                        field.hasDefaultValue()
                                ? GeneratedClasses.fallback(field).get()
                                : null))
                .toArray(Field[]::new);
        return (output, record) -> {
            for (int position = 0; position < fields.length; position++) {
                Field field = fields[position];
                Object value = ((SpecificRecord) record).get(position);
                try {
                    field.writer.write(output, value == null ? field.fallback : value);
                } catch (Fault fault) {
                    throw fault.inField(field.name);
                }
            }
        };
    }
}
