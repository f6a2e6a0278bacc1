package io.lensq.client.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** The schemas that are shipped in the jar. */
public final class SchemaFiles {
    private static final Map<String, Schema> FIRST = new ConcurrentHashMap<>();

    private SchemaFiles() {}

    /** The text of the .avsc file of today's schema of a record, or of its first one. */
    public static String textOf(Schema record) {
        return resource("/io/lensq/avro/" + (AddedFields.areIn(record) ? "1.1/" : "") + record.getName() + ".avsc");
    }

    /** A record's schema in release 1.0.0, which every reader knows. */
    public static Schema first(Schema record) {
        return FIRST.computeIfAbsent(
                record.getName(), name -> new Schema.Parser().parse(resource("/io/lensq/avro/" + name + ".avsc")));
    }

    /** Every schema that any release has written, since a fingerprint can be recognised but not undone. */
    public static List<Schema> released() {
        return resource("released-schemas.jsonl")
                .lines()
                .map(line -> new Schema.Parser().parse(line))
                .toList();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(SchemaFiles.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
