package io.lensq.client.internal.avro;

import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.SchemaFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding.
 *
 * <pre>C3 01 | CRC-64-AVRO of the writer's schema, little-endian | Avro binary</pre>
 */
public final class SingleObject {
    /** The key of a list of .avsc files: writers' schemas to know beside lensq's own. */
    public static final String FILES = "lensq.writer.schemas";

    public static final int HEADER_BYTES = 2 + Long.BYTES;

    private static final byte[] MARKER = {(byte) 0xC3, 0x01};
    private static final Map<Schema, byte[]> HEADERS = new ConcurrentHashMap<>();

    /** Parsed only when a fingerprint is not a current one. */
    private static final class Released {
        static final Map<Long, WriterSchema> BY_FINGERPRINT = byFingerprint(SchemaFiles.released());
    }

    private final Map<Long, WriterSchema> byFingerprint;

    public SingleObject(String files) {
        List<Schema> schemas = new ArrayList<>(GeneratedClasses.RECORDS.values());
        Arrays.stream(files.split(","))
                .filter(file -> !file.isBlank())
                .forEach(file -> schemas.add(load(file.strip())));
        byFingerprint = byFingerprint(schemas);
    }

    public static boolean marks(byte[] value) {
        return value.length >= HEADER_BYTES && value[0] == MARKER[0] && value[1] == MARKER[1];
    }

    public static byte[] header(Schema schema) {
        return HEADERS.computeIfAbsent(
                schema,
                writer -> ByteBuffer.allocate(HEADER_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(MARKER)
                        .putLong(SchemaNormalization.parsingFingerprint64(writer))
                        .array());
    }

    public boolean knows(byte[] value) {
        return marks(value) && find(value) != null;
    }

    public WriterSchema writerOf(byte[] value) {
        WriterSchema writer = find(value);
        if (writer == null) {
            throw new Fault("names an unknown Avro schema, of fingerprint "
                    + HexFormat.of().formatHex(value, MARKER.length, HEADER_BYTES)
                    + "; write it with lensq's schema file, or list the writer's file in the reader's " + FILES);
        }
        return writer;
    }

    private @Nullable WriterSchema find(byte[] value) {
        Long fingerprint = (long) AvroInput.LONGS.get(value, MARKER.length);
        WriterSchema writer = byFingerprint.get(fingerprint);
        return writer != null ? writer : Released.BY_FINGERPRINT.get(fingerprint);
    }

    private static Map<Long, WriterSchema> byFingerprint(List<Schema> schemas) {
        return schemas.stream()
                .collect(Collectors.toMap(
                        SchemaNormalization::parsingFingerprint64, WriterSchema::new, (first, same) -> first));
    }

    private static Schema load(String file) {
        try {
            Schema schema = new Schema.Parser(NameValidator.NO_VALIDATION)
                    .setValidateDefaults(false)
                    .parse(Files.readString(Path.of(file)));
            if (schema.getType() == Schema.Type.RECORD) {
                return schema;
            }
        } catch (IOException | RuntimeException e) {
            throw new ConfigException(FILES, file, "it must be a readable .avsc file that stands alone: " + e);
        }
        throw new ConfigException(FILES, file, "it must be the schema of a record");
    }
}
