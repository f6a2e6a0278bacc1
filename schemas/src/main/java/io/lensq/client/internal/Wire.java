package io.lensq.client.internal;

import io.lensq.avro.Command;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;

/** Reads records in whichever encoding each one has, and writes them in one. It checks form, not meaning. Thread-safe. */
public final class Wire {
    private final Encoding output;
    private final SingleObject singleObject = new SingleObject();

    private Wire(Encoding output) {
        this.output = output;
    }

    public static Wire of(Encoding output, Map<String, ?> config) {
        return new Wire(output);
    }

    /**
     * Reads a value that is not null.
     *
     * @throws MalformedRecordException if it is not a record of this type
     * @throws RegistryUnavailableException if that cannot be told just now
     */
    public <T extends SpecificRecord> T decode(Class<T> type, Headers headers, byte[] value) {
        WriterSchema writer = null;
        int start = SingleObject.HEADER_BYTES;
        try {
            if (value.length > Limits.RECORD_BYTES) {
                throw new Fault("has " + value.length + " bytes, and the limit is " + Limits.RECORD_BYTES
                        + "; split it over several records");
            }
            if (Json.startsLikeJson(value)) {
                return type.cast(Json.read(type, value));
            }
            if (!SingleObject.marks(value)) {
                throw new Fault("is not a JSON object, Avro single-object encoding or Schema Registry framing");
            }
            writer = singleObject.writerOf(value);
            return type.cast(writer.read(type, value, start));
        } catch (Fault fault) {
            Address address = type != Command.class
                    ? Address.UNKNOWN
                    : writer == null ? Address.inJson(value) : writer.salvage(value, start);
            throw new MalformedRecordException(fault.getMessage(), address.id(), address.model());
        }
    }

    /**
     * Writes a record for a topic.
     *
     * @throws IllegalArgumentException if a required field is not set, or a field holds a value of the wrong class
     * @throws RegistryUnavailableException if the topic's schema has no id yet, and none can be had just now
     */
    public byte[] encode(String topic, SpecificRecord record) {
        return output == Encoding.JSON
                ? Json.toBytes(record)
                : AvroWriters.write(SingleObject.header(record.getClass()), record);
    }
}
