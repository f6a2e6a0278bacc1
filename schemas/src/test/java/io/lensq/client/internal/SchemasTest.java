package io.lensq.client.internal;

import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Command;
import io.lensq.client.internal.avro.SingleObject;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.SchemaFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;

class SchemasTest {
    /** As they stand in a record. Add to this list with each release that changes a schema; never take from it. */
    private static final List<String> RELEASED_FINGERPRINTS = List.of(
            "1d6baeeb66ea2c55",
            "5e13033729b7deb1",
            "7a0dce10fdb62cfd",
            "e2e31d6d554258a3",
            "9991f75426ccbd1b",
            "7dcdd1ee422c1ef0",
            "40819496c48f613d",
            "9da08782983a80e4",
            "531f2e6bdc700ea8");

    /** Each file gets a parser of its own, which fails if the file does not stand alone. */
    private final List<Schema> files = GeneratedClasses.RECORDS.values().stream()
            .map(schema -> new Schema.Parser().parse(SchemaFiles.textOf(schema)))
            .toList();

    @Test
    void everyReleasedFingerprintIsStillKnown() {
        SingleObject singleObject = new SingleObject("");
        assertThat(RELEASED_FINGERPRINTS)
                .allMatch(fingerprint -> singleObject.knows(HexFormat.of().parseHex("c301" + fingerprint)));
    }

    @Test
    void currentSchemasReadAllReleasedOnesAndConsumersOfAnyReleaseReadTheOutput() {
        for (Schema released : SchemaFiles.released()) {
            Schema current = files.stream()
                    .filter(file -> file.getFullName().equals(released.getFullName()))
                    .findFirst()
                    .orElseThrow();
            assertReads(current, released);
            if (!List.of("Update", "Command").contains(current.getName())) {
                assertReads(released, current);
            }
        }
    }

    @Test
    void everyTypeAndFieldIsDocumented() {
        assertThat(namedTypes()).hasSizeGreaterThan(files.size()).allSatisfy(type -> {
            assertThat(type.getDoc()).as(type.getName()).isNotBlank();
            if (type.getType() == Schema.Type.RECORD) {
                assertThat(type.getFields())
                        .allSatisfy(field ->
                                assertThat(field.doc()).as(field.name()).isNotBlank());
            }
        });
    }

    @Test
    void aTypeThatSeveralFilesRepeatIsTheSameInEach() {
        Map<String, String> first = new HashMap<>();
        for (Schema type : namedTypes()) {
            assertThat(type).hasToString(first.computeIfAbsent(type.getFullName(), name -> type.toString()));
        }
    }

    @Test
    void theClassesHaveTheFingerprintsOfTheFiles() {
        assertThat(GeneratedClasses.RECORDS.values().stream().map(SchemasTest::fingerprint))
                .containsExactlyInAnyOrderElementsOf(
                        files.stream().map(SchemasTest::fingerprint).toList());
    }

    /** Python's avro package writes the last branch that fits, and there True is a number too. */
    @Test
    void booleanFollowsTheNumbersAmongAnOptionsTypes() {
        Schema options = Command.getClassSchema().getField("options").schema();
        assertThat(options.getTypes().get(1).getValueType().getTypes().stream().map(Schema::getName))
                .containsSubsequence("long", "double", "boolean");
    }

    private static void assertReads(Schema reader, Schema writer) {
        assertThat(checkReaderWriterCompatibility(reader, writer).getResult().getIncompatibilities())
                .as(reader.getName())
                .isEmpty();
    }

    private static String fingerprint(Schema schema) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(SchemaNormalization.parsingFingerprint64(schema)));
    }

    private List<Schema> namedTypes() {
        List<Schema> types = new ArrayList<>();
        files.forEach(file -> collect(file, types));
        return types;
    }

    private static void collect(Schema schema, List<Schema> types) {
        switch (schema.getType()) {
            case RECORD -> {
                types.add(schema);
                schema.getFields().forEach(field -> collect(field.schema(), types));
            }
            case ENUM -> types.add(schema);
            case UNION -> schema.getTypes().forEach(branch -> collect(branch, types));
            case ARRAY -> collect(schema.getElementType(), types);
            case MAP -> collect(schema.getValueType(), types);
            default -> {}
        }
    }
}
