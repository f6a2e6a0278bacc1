package io.lensq.client.internal.avro;

import io.lensq.client.internal.avro.AvroReaders.Reader;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** A record schema that some producer wrote with, and the readers compiled from it. */
public final class WriterSchema {
    private final Schema schema;
    private final Map<Class<?>, Reader> readers = new ConcurrentHashMap<>();

    public WriterSchema(Schema schema) {
        if (schema.getType() != Schema.Type.RECORD) {
            throw new Fault("has an Avro schema of type " + schema.getType().getName() + "; it must be a record");
        }
        this.schema = schema;
    }

    public Object read(Class<?> type, byte[] value, int start) {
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

    public Schema schema() {
        return schema;
    }

    /** A producer may name its record as it likes. But a command has enough of an update's fields to pass for one. */
    private Reader resolve(Class<?> type) {
        Schema wanted = GeneratedClasses.lookUp(GeneratedClasses.RECORDS, type);
        boolean isAnother = !schema.getName().equals(wanted.getName())
                && GeneratedClasses.RECORDS.values().stream()
                        .anyMatch(other -> other.getFullName().equals(schema.getFullName()));
        return isAnother
                ? AvroReaders.refuse("is of type " + schema.getName() + " where " + wanted.getName()
                        + " is expected; check the topic")
                : AvroReaders.resolve(schema, wanted);
    }
}
