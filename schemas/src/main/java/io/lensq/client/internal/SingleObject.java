package io.lensq.client.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * Avro's single-object encoding.
 *
 * <pre>C3 01 | CRC-64-AVRO of the writer's schema, little-endian | Avro binary</pre>
 */
final class SingleObject {
    static final int HEADER_BYTES = 2 + Long.BYTES;

    private static final byte[] MARKER = {(byte) 0xC3, 0x01};
    private static final Map<Class<?>, byte[]> HEADERS = Generated.RECORDS.entrySet().stream()
            .collect(Collectors.toUnmodifiableMap(
                    Map.Entry::getKey,
                    type -> ByteBuffer.allocate(HEADER_BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .put(MARKER)
                            .putLong(SchemaNormalization.parsingFingerprint64(type.getValue()))
                            .array()));

    private final Map<Long, WriterSchema> byFingerprint = new HashMap<>();

    SingleObject() {
        Generated.RECORDS.values().forEach(this::learn);
    }

    static boolean marks(byte[] value) {
        return value.length >= MARKER.length && value[0] == MARKER[0] && value[1] == MARKER[1];
    }

    static byte[] header(Class<?> type) {
        return Generated.lookUp(HEADERS, type);
    }

    WriterSchema writerOf(byte[] value) {
        if (value.length < HEADER_BYTES) {
            throw AvroInput.corrupt("no room for a fingerprint");
        }
        WriterSchema writer = byFingerprint.get((long) AvroInput.LONGS.get(value, MARKER.length));
        if (writer == null) {
            throw new Fault("names an unknown Avro schema, of fingerprint "
                    + HexFormat.of().formatHex(value, MARKER.length, HEADER_BYTES)
                    + "; write it with lensq's schema file, or through a Schema Registry");
        }
        return writer;
    }

    private void learn(Schema schema) {
        byFingerprint.put(SchemaNormalization.parsingFingerprint64(schema), new WriterSchema(schema));
    }
}
