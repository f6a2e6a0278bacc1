package io.lensq.client.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The .avsc files that are shipped in the jar: one for each release and each record that stands on a topic. */
public final class SchemaFiles {
    private SchemaFiles() {}

    /** A file's place below the folder of the schemas. Those of the first release stand in that folder itself. */
    public static String pathOf(SchemaRelease release, Schema record) {
        return (release == SchemaRelease.V1_0 ? "" : release.number() + "/") + record.getName() + ".avsc";
    }

    /** The oldest file that has this schema. A registry tells schemas apart by their documentation too. */
    public static String textOf(Schema schema) {
        String form = SchemaNormalization.toParsingForm(schema);
        return Arrays.stream(SchemaRelease.values())
                .map(release -> resource("/io/lensq/avro/" + pathOf(release, schema)))
                .filter(text -> form.equals(SchemaNormalization.toParsingForm(new Schema.Parser().parse(text))))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no file has this schema of " + schema.getName()));
    }

    /** Every schema that any release has written, since a fingerprint can be recognised but not undone. */
    public static List<Schema> released() {
        return Arrays.stream(SchemaRelease.values())
                .flatMap(release -> GeneratedClasses.RECORDS.values().stream().map(release::schemaOf))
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
