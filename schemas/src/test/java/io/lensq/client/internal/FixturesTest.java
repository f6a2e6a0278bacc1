package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Reply;
import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.avro.Update;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.registry.LocalRegistry;
import io.lensq.client.internal.schema.SchemaFiles;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bytes of release 1, written by Python's json and avro packages. They are never edited, only added to. */
public class FixturesTest {
    private static final Wire WIRE = Wire.of(Encoding.AVRO, Map.of());

    public static List<SpecificRecord> records() {
        Complex z = new Complex(1.0, -2.0);
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("ridge", 0.5);
        options.put("intercept", true);
        options.put("solveEvery", "5m");
        options.put("window", null);
        Map<String, Object> coefficients = new LinkedHashMap<>();
        coefficients.put("age", 0.31);
        coefficients.put("3", z);
        return List.of(
                new Update("m", (1L << 53) + 1, Op.ADD, null, null, List.of(0.1, z), 1000L, 3.2),
                new Command("c1", "m", Action.CONFIGURE, options, null, null, null),
                new Reply("c3", "m", Status.OK, null, 12L, null, null, Map.of("age", 0.31), null, null),
                new SampleBatch("m", 12L, List.of("größe", "3"), List.of(0.31, z), List.of()),
                new Solution(
                        "m",
                        12L,
                        Instant.parse("2027-01-02T03:04:05.678Z"),
                        "fit",
                        1L,
                        "rows",
                        600L,
                        2300L,
                        3L,
                        38L,
                        0L,
                        2,
                        0.5,
                        List.of(9.0, 0.25),
                        -4.0,
                        coefficients,
                        true,
                        Map.of("7", 0.002),
                        null,
                        0.42,
                        0.06,
                        List.of()));
    }

    @ParameterizedTest
    @MethodSource("records")
    void jsonIsReadAndWrittenAsReleased(SpecificRecord record) throws IOException {
        String json = fixture(record, ".json");
        assertThat(WIRE.decode(record.getClass(), new RecordHeaders(), json.getBytes(UTF_8)))
                .hasToString(record.toString());
        assertThat(Json.write(record)).isEqualTo(json);
    }

    @ParameterizedTest
    @MethodSource("records")
    void singleObjectEncodingIsReadAsReleased(SpecificRecord record) throws IOException {
        byte[] value = HexFormat.of().parseHex(fixture(record, ".single-object.hex"));
        assertThat(WIRE.decode(record.getClass(), new RecordHeaders(), value)).hasToString(record.toString());
    }

    static List<SpecificRecord> outputs() {
        return records().stream()
                .filter(record -> !(record instanceof Update || record instanceof Command))
                .toList();
    }

    /** A consumer without a registry cannot read a fingerprint that is newer than itself. */
    @ParameterizedTest
    @MethodSource("outputs")
    void singleObjectOutputIsWrittenAsReleased(SpecificRecord record) throws IOException {
        assertThat(HexFormat.of().formatHex(WIRE.encode("any", record)))
                .isEqualTo(fixture(record, ".single-object.hex"));
    }

    @ParameterizedTest
    @MethodSource("records")
    void registryFramingIsReadAsReleased(SpecificRecord record) throws IOException {
        byte[] value = HexFormat.of().parseHex(fixture(record, ".registry.hex"));
        Headers guid = new RecordHeaders()
                .add("__value_schema_id", HexFormat.of().parseHex("01f1e2d3c4b5a64798890a1b2c3d4e5f60"));
        Schema first = SchemaFiles.released().stream()
                .filter(schema -> schema.getName().equals(record.getSchema().getName()))
                .findFirst()
                .orElseThrow();
        try (LocalRegistry registry = LocalRegistry.start()) {
            registry.holds(1, first);
            registry.answers(
                    "GET /schemas/guids/" + UUID.fromString("f1e2d3c4-b5a6-4798-890a-1b2c3d4e5f60"),
                    200,
                    Map.of("schema", first.toString()));
            Wire wire = registry.wire();
            assertThat(wire.decode(record.getClass(), new RecordHeaders(), value))
                    .hasToString(record.toString());
            assertThat(wire.decode(record.getClass(), guid, Arrays.copyOfRange(value, 5, value.length)))
                    .hasToString(record.toString());
        }
    }

    private static String fixture(SpecificRecord record, String suffix) throws IOException {
        String name = "/wire-1/" + record.getSchema().getName() + suffix;
        try (InputStream in = FixturesTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8).strip();
        }
    }
}
