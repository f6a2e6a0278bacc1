package io.lensq.client.internal.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.FixturesTest;
import io.lensq.client.internal.Framed;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Against Apicurio Registry, through its Confluent-compatible API. */
@EnabledIfSystemProperty(named = "apicurio.jar", matches = ".+", disabledReason = "needs -Preal-registry")
class RealRegistryTest {
    private static Process apicurio;
    private static String url;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        Path log = folder.resolve("apicurio.log");
        apicurio = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + port,
                        "-jar",
                        System.getProperty("apicurio.jar"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Wire probe = wire(url, true);
        for (int attempt = 0; attempt < 600 && apicurio.isAlive(); attempt++) {
            try {
                probe.encode("probe", RegistryTest.UPDATE);
                return;
            } catch (RegistryUnavailableException e) {
                Thread.sleep(200);
            }
        }
        throw new AssertionError("Apicurio did not start: " + Files.readString(log));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        apicurio.destroyForcibly().waitFor();
    }

    @Test
    void whatOneClientRegistersAnotherReadsAndLooksUp() {
        for (SpecificRecord record : FixturesTest.records()) {
            String topic = record.getSchema().getName();
            assertThatThrownBy(() -> wire(url, false).encode(topic, record))
                    .hasMessageContaining("register lensq's schema file");
            byte[] value = wire(url, true).encode(topic, record);
            assertThat(value[0]).isZero();
            assertThat(wire(url, false).encode(topic, record)).isEqualTo(value);
            assertThat(wire(url, false).decode(record.getClass(), new RecordHeaders(), value))
                    .hasToString(record.toString());
        }
    }

    @Test
    void anUnknownIdOrGuidCondemnsTheRecordButAWrongUrlDoesNot() {
        byte[] body = Framed.body(RegistryTest.UPDATE);
        byte[] unknown = Framed.withId(999, body);
        assertThatThrownBy(() -> wire(url, true).decode(Update.class, new RecordHeaders(), unknown))
                .isInstanceOf(MalformedRecordException.class);
        assertThatThrownBy(() -> wire(url, true).decode(Update.class, Framed.guidHeader(new UUID(1, 2)), body))
                .isInstanceOf(MalformedRecordException.class);
        assertThatThrownBy(() -> wire(url + "/typo", true).decode(Update.class, new RecordHeaders(), unknown))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    private static Wire wire(String url, boolean register) {
        return Wire.of(
                Encoding.AVRO,
                Map.of("schema.registry.url", url, "auto.register.schemas", register, "http.read.timeout.ms", 30_000));
    }
}
