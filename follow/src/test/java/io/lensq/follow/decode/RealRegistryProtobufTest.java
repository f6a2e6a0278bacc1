package io.lensq.follow.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.features.table.JsonFields;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Against Apicurio Registry, which the same profile has unpacked for the tests of the schemas. */
@EnabledIfSystemProperty(named = "apicurio.home", matches = ".+", disabledReason = "needs -Preal-registry")
class RealRegistryProtobufTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    private Process apicurio;
    private String url;

    @BeforeEach
    void start() throws IOException {
        int port;
        String jar;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Stream<Path> files = Files.list(Path.of(System.getProperty("apicurio.home")))) {
            port = free.getLocalPort();
            jar = files.map(Path::toString)
                    .filter(name -> name.endsWith("-runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
        ProcessBuilder server = new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(), "-XX:TieredStopAtLevel=1", "-jar", jar);
        server.environment()
                .putAll(Map.of("QUARKUS_HTTP_HOST", "127.0.0.1", "QUARKUS_HTTP_PORT", Integer.toString(port)));
        apicurio = server.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
    }

    @AfterEach
    void stop() throws InterruptedException {
        apicurio.destroyForcibly().waitFor();
    }

    @Test
    void aMessageWithAnImportAndWellKnownTypesIsRead() throws IOException, InterruptedException {
        register("place", ProtobufTest.text("place.proto"), List.of());
        int id = register(
                "trips-value",
                ProtobufTest.text("trip.proto"),
                List.of(Map.of("name", "place.proto", "subject", "place", "version", 1)));
        Wire wire = Wire.of(Encoding.AVRO, Map.of("schema.registry.url", url, "http.read.timeout.ms", 30_000));
        byte[] value = HexFormat.of().parseHex("00%08x0202%s".formatted(id, ProtobufTest.TRIP));

        List<SourceRecord> changes = new RecordDecoder(wire, "trips").changes(new RecordHeaders(), null, value, 0);

        assertThat(changes)
                .extracting(change -> JsonFields.flatten(change.row()))
                .containsExactly(ProtobufTest.CELLS);
    }

    /** Waits for the server to start. */
    private int register(String subject, String schema, List<Map<String, Object>> references)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "/subjects/" + subject + "/versions"))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(
                        Map.of("schemaType", "PROTOBUF", "schema", schema, "references", references))))
                .build();
        for (int attempt = 0; attempt < 900 && apicurio.isAlive(); attempt++) {
            try {
                HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
                assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
                return JSON.readTree(response.body()).path("id").asInt();
            } catch (ConnectException notYet) {
                Thread.sleep(200);
            }
        }
        throw new AssertionError("Apicurio did not start: " + Files.readString(folder.resolve("log")));
    }
}
