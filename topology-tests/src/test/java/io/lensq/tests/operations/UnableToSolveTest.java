package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.store.Key;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An instance that lacks the memory or the native library for a solve. */
@Tag("slow")
class UnableToSolveTest {

    @TempDir
    static Path folder;

    private static TestBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = TestBroker.start(folder.resolve("broker"), Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void moreSolveMemoryThanTheHeapHasIsRefused() {
        Child serve = serve("", "--solve-memory=2g");

        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.err()).contains("solve-memory", "the heap has only", "-Xmx");
    }

    @Test
    void withoutOpenBlasServeIsNeverReady() {
        Child serve = serve("-Dorg.bytedeco.javacpp.platform=none", "--solve-memory=40%");

        assertThat(serve.status()).isEqualTo(1);
        assertThat(serve.out()).isEmpty();
        assertThat(serve.err()).contains("cannot load OpenBLAS", "glibc 2.34");
    }

    @Test
    void aCommandDuringWhichThreeProcessesDiedGetsAnErrorFromTheFourth() {
        try (Deployment lensq = new Deployment(broker, folder, "lensq").setUpTopics(Map.of());
                Producer<String, String> producer = lensq.beginTransaction()) {
            JsonClient client = lensq.client();
            lensq.sendRow(0, System.currentTimeMillis(), 0);
            // The solve waits for this transaction, and so is running at each kill.
            Deployment.await(producer.send(new ProducerRecord<>("lensq.updates", "aborted")));
            String fatal = client.send("m", "solve", Map.of());

            for (int attempt = 1; attempt <= 3; attempt++) {
                try (Child serve = serve("", "--solve-memory=40%").ready()) {
                    awaitAttempts(lensq, attempt);
                    client.succeed("other", "configure", Map.of("samples", attempt));
                    assertThat(client.answered()).as(serve::err).doesNotContain(fatal);
                }
            }

            try (Child serve = serve("", "--solve-memory=40%").ready()) {
                assertThat(client.reply(fatal).path("error").asText()).contains("3 lensq processes", "memory");
                producer.abortTransaction();
                assertThat(client.solve("m").at("/coefficients/0").asDouble()).isEqualTo(2);
                assertThat(serve.terminate()).isZero();
            }
        }
    }

    /** A process that is killed before it has committed its attempt does not count. */
    private static void awaitAttempts(Deployment lensq, int attempts) {
        byte[] key = Key.of('A').name("m").tag('c').bytes();
        try (InternalTopics topics = new InternalTopics(lensq.prefix, lensq.connection())) {
            Patience.until(
                    attempts + " attempts are committed",
                    () -> topics.changelog(CoordinatorProcessor.STORE).stream()
                                    .filter(record -> Arrays.equals(record.key(), key))
                                    .count()
                            == attempts);
        }
    }

    private static Child serve(String javaOptions, String solveMemory) {
        return Child.lensq(
                folder,
                Map.of("JAVA_TOOL_OPTIONS", javaOptions),
                "serve",
                "--bootstrap-servers=" + broker.bootstrapServers(),
                "--data-dir=lensq",
                "--http-port=0",
                "--output-format=json",
                "-Xnum.stream.threads=1",
                solveMemory);
    }
}
