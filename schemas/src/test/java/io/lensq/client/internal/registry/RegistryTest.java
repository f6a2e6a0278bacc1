package io.lensq.client.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Framed;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.schema.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryTest {
    static final Update UPDATE = new Update("m", 7L, Op.SET, null, null, null, null, 3.0);
    static final byte[] FRAMED = Framed.withId(7, Framed.body(UPDATE));

    /** Without the last field, the weight, which the schema of 1.0.0 lacks. */
    private static final byte[] FRAMED_AS_RELEASED = Arrays.copyOf(FRAMED, FRAMED.length - 1);

    private static final String BY_ID = "GET /schemas/ids/7";

    private LocalRegistry registry;
    private Wire wire;

    @BeforeEach
    void start() throws IOException {
        registry = LocalRegistry.start();
        wire = registry.wire();
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aSchemaIsFetchedOnceAndOutlivesAnOutage() {
        registry.holds(7, UPDATE.getSchema());
        assertThat(read(wire)).isEqualTo(UPDATE);
        registry.answers(BY_ID, 500, "down");
        assertThat(read(wire)).isEqualTo(UPDATE);
        assertThat(registry.requests).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            500 | {"error_code":50001,"message":"Error in the backend"} | Error in the backend
            503 | <html>Unavailable</html>                              | HTTP 503
            429 | {}                                                    | HTTP 429
            401 | {"error_code":401}                                    | basic.auth.user.info
            403 | {"error_code":40301}                                  | basic.auth.user.info
            404 | <html>Not here</html>                                 | schema.registry.url
            404 | {"error_code":404,"message":"HTTP 404 Not Found"}     | schema.registry.url
            302 | moved                                                 | schema.registry.url
            200 | <html>Sign in</html>                                  | schema.registry.url
            """)
    void anyDoubtfulAnswerMakesTheRecordWait(int status, String body, String reason) {
        registry.answers(BY_ID, status, body);
        assertThatThrownBy(() -> read(wire))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining(reason);
        registry.holds(7, UPDATE.getSchema());
        assertThat(read(wire)).isEqualTo(UPDATE);
    }

    @Test
    void anAnswerThatStallsHalfwayTimesOut() {
        registry.hangsOn(BY_ID);
        assertThatThrownBy(() -> read(with("http.read.timeout.ms", 200)))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("no answer in 200 ms");
    }

    @Test
    void theNextServerTakesOverFromOneThatIsDown() throws IOException {
        LocalRegistry stopped = LocalRegistry.start();
        Wire alone = stopped.wire();
        Wire both = Wire.of(Encoding.AVRO, Map.of("schema.registry.url", stopped.url() + ", " + registry.url() + "/"));
        stopped.close();
        registry.holds(7, UPDATE.getSchema());
        assertThatThrownBy(() -> read(alone)).isInstanceOf(RegistryUnavailableException.class);
        assertThat(read(both)).isEqualTo(UPDATE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            404 | {"error_code":40403}                       | schema id 7, which the Schema Registry does not have
            200 | {"schemaType":"PROTOBUF","schema":"x"}     | of type PROTOBUF
            200 | {"schema":"{"}                             | not valid Avro
            200 | {"schema":"\\"string\\""}                  | it must be a record
            """)
    void aSchemaThatIsMissingOrUnusableCondemnsTheRecord(int status, String body, String reason) {
        registry.answers(BY_ID, status, body);
        assertThatThrownBy(() -> read(wire))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aMissingSchemaIsAskedForAgainOnlyAfterAWhile() {
        AtomicLong nanos = new AtomicLong();
        Registry client = new Registry(
                RegistrySettings.of(Map.of("schema.registry.url", registry.url()))
                        .orElseThrow(),
                nanos::get);
        SchemaId id = new SchemaId.Serial(7);
        assertThatThrownBy(() -> client.writerOf(id)).isInstanceOf(Fault.class);
        registry.holds(7, UPDATE.getSchema());
        assertThatThrownBy(() -> client.writerOf(id)).isInstanceOf(Fault.class);
        assertThat(registry.requests).hasSize(1);
        nanos.set(Registry.REFUSAL_LIFETIME.toNanos());
        assertThat(client.writerOf(id).read(Update.class, FRAMED, 5)).isEqualTo(UPDATE);
    }

    @Test
    void aGuidCondemnsTheRecordIfTheRegistryIsTooOldForGuids() {
        UUID guid = new UUID(1, 2);
        registry.answers("GET /schemas/guids/" + guid, 404, Map.of("error_code", 0));
        registry.answers("GET /schemas/types", 200, List.of("AVRO"));
        assertThatThrownBy(() -> wire.decode(Update.class, Framed.guidHeader(guid), Framed.body(UPDATE)))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining(guid.toString());
    }

    @Test
    void aHeaderLeftOverFromAnotherEncodingIsIgnored() {
        Headers stale = Framed.guidHeader(new UUID(1, 2));
        assertThat(wire.decode(Update.class, stale, Json.write(UPDATE).getBytes(UTF_8)))
                .isEqualTo(UPDATE);
        assertThat(wire.decode(
                        Update.class, stale, Wire.of(Encoding.AVRO, Map.of()).encode("t", UPDATE)))
                .isEqualTo(UPDATE);
    }

    @Test
    void anIdIsLookedUpInTheContextOfItsTopicsSubject() {
        String other = "{\"type\":\"record\",\"name\":\"Other\",\"fields\":[{\"name\":\"model\",\"type\":\"string\"}]}";
        registry.answers(BY_ID, 200, Map.of("schema", other));
        registry.answers(
                BY_ID + "?subject=linked-value",
                200,
                Map.of("schema", UPDATE.getSchema().toString()));
        byte[] modelOnly = Framed.withId(7, new byte[] {2, 'n'});

        assertThat(wire.decode(Update.class, "linked", new RecordHeaders(), FRAMED))
                .isEqualTo(UPDATE);
        assertThat(wire.decode(Update.class, "plain", new RecordHeaders(), modelOnly)
                        .getModel())
                .isEqualTo("n");
    }

    @Test
    void anIdThatWasRegisteredUnderAnotherSubjectIsFoundToo() {
        registry.holds(7, UPDATE.getSchema());
        registry.answers(BY_ID + "?subject=t-value", 404, Map.of("error_code", 40403));

        assertThat(wire.decode(Update.class, "t", new RecordHeaders(), FRAMED)).isEqualTo(UPDATE);
    }

    @Test
    void referencesAreFetchedWithTheSchema() {
        String op = UPDATE.getSchema().getField("op").schema().toString();
        String update = """
                {"type":"record","name":"Mine","fields":[
                  {"name":"model","type":"string"},{"name":"op","type":"io.lensq.avro.Op"}]}""";
        Map<String, ?> reference = Map.of("name", "io.lensq.avro.Op", "subject", "ops/all", "version", 2);
        registry.answers(BY_ID, 200, Map.of("schema", update, "references", List.of(reference)));
        registry.answers("GET /subjects/ops%2Fall/versions/2", 200, Map.of("schema", op));
        assertThat(wire.decode(Update.class, new RecordHeaders(), Framed.withId(7, new byte[] {2, 'm', 2}))
                        .getOp())
                .isEqualTo(Op.ADD);
    }

    @Test
    void withoutARegistryAFramedRecordSaysHowToGetOne() {
        assertThatThrownBy(() -> read(Wire.of(Encoding.AVRO, Map.of())))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining("--schema-registry");
    }

    @ParameterizedTest
    @CsvSource({
        "auto.register.schemas, true, /subjects/t-value/versions",
        "schema.registry.auto.register.schemas, false, /subjects/t-value",
        "value.subject.name.strategy, RecordNameStrategy, /subjects/io.lensq.avro.Update/versions",
        "value.subject.name.strategy, io.confluent.TopicRecordNameStrategy, /subjects/t-io.lensq.avro.Update/versions"
    })
    void outputRegistersTheSchemaFileOnceUnderItsSubject(String key, String value, String route) throws IOException {
        registry.answers("POST " + route, 200, Map.of("id", 7));
        Wire writer = with(key, value);
        assertThat(writer.encode("t", UPDATE)).isEqualTo(FRAMED_AS_RELEASED);
        assertThat(writer.encode("t", UPDATE)).isEqualTo(FRAMED_AS_RELEASED);
        assertThat(registry.requests).hasSize(1);
        LocalRegistry.Request request = registry.requests.get(0);
        assertThat(request.contentType()).isEqualTo("application/vnd.schemaregistry.v1+json");
        assertThat(new ObjectMapper().readTree(request.body()).get("schema").asText())
                .isEqualTo(Files.readString(Path.of("src/main/avro/Update.avsc")));
    }

    @Test
    void aRefusedRegistrationCanBeTriedAgain() {
        registry.answers("POST /subjects/t-value/versions", 409, Map.of("error_code", 409, "message", "incompatible"));
        assertThatThrownBy(() -> wire.encode("t", UPDATE))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContainingAll("t-value", "incompatible");
        registry.answers("POST /subjects/t-value/versions", 200, Map.of("id", 7));
        assertThat(wire.encode("t", UPDATE)).isEqualTo(FRAMED_AS_RELEASED);
    }

    @Test
    void aNamespaceThatOnlyOlderAvroAllowedIsRead() {
        String schema = UPDATE.getSchema().toString().replace("io.lensq.avro", "my-app.events");
        registry.answers(BY_ID, 200, Map.of("schema", schema));
        assertThat(read(wire)).isEqualTo(UPDATE);
    }

    private Wire with(String key, Object value) {
        return Wire.of(Encoding.AVRO, Map.of("schema.registry.url", registry.url(), key, value));
    }

    static Update read(Wire wire) {
        return wire.decode(Update.class, new RecordHeaders(), FRAMED);
    }
}
