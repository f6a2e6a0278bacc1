package io.lensq.client.internal;

import io.lensq.client.internal.AvroReaders.Reader;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** A record schema that some producer wrote with, and the readers compiled from it. */
final class WriterSchema {
    private final Schema schema;
    private final Map<Class<?>, Reader> readers = new ConcurrentHashMap<>();

    WriterSchema(Schema schema) {
        if (schema.getType() != Schema.Type.RECORD) {
            throw new Fault("has an Avro schema of type " + schema.getType().getName() + "; it must be a record");
        }
        this.schema = schema;
    }

    Object read(Class<?> type, byte[] value, int start) {
        Reader reader = readers.get(type);
        if (reader == null) {
            reader = readers.computeIfAbsent(type, this::resolve);
        }
        AvroInput input = new AvroInput(value, start);
        Object record = Objects.requireNonNull(reader.read(input));
        if (input.remaining() > 0) {
            throw AvroInput.corrupt(input.remaining() + " bytes after its last field");
        }
        return record;
    }

    Address salvage(byte[] value, int start) {
        return Address.inAvro(schema, new AvroInput(value, start));
    }

    /** A producer may name its record as it likes. But a command has enough of an update's fields to pass for one. */
    private Reader resolve(Class<?> type) {
        Schema wanted = Generated.lookUp(Generated.RECORDS, type);
        boolean isAnother = !schema.getName().equals(wanted.getName())
                && Generated.RECORDS.values().stream()
                        .anyMatch(other -> other.getFullName().equals(schema.getFullName()));
        return isAnother
                ? AvroReaders.refuse("is of type " + schema.getName() + " where " + wanted.getName()
                        + " is expected; check the topic")
                : AvroReaders.resolve(schema, wanted);
    }
}
