package io.lensq.client.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;

/** The schemas that are shipped in the jar. */
public final class SchemaFiles {
    private SchemaFiles() {}

    /** The text of a record's .avsc file. */
    public static String current(Schema record) {
        return resource("/io/lensq/avro/" + record.getName() + ".avsc");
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
