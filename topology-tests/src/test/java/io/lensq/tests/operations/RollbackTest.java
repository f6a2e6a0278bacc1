package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Release 1.0.0 runs on today's state, and changes rows without a thought for their sums. */
@Tag("release")
class RollbackTest {
    private static final Map<String, String> SUMS = Map.of("route", "sums");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void sumsAreExactAgainAfterTheReleaseHasChangedTheRows() throws Exception {
        try (TestBroker broker = TestBroker.start(folder.resolve("broker"), Map.of())) {
            Map<String, String> connection = Map.of("bootstrap.servers", broker.bootstrapServers());
            String servers = broker.bootstrapServers();
            try (Child today = Release.TODAY.serve(folder, servers, "data");
                    JsonClient client = new JsonClient("lensq", connection);
                    InternalTopics topics = new InternalTopics("lensq", connection)) {
                MirroredModel model = new MirroredModel(client, "m");
                client.succeed("m", "configure", Map.of("route", "sums", "solveEvery", "never"));
                model.append(200);
                assertExact(client.solve("m"), model);
                client.succeed("m", "configure", Collections.singletonMap("route", null));
                assertThat(today.terminate()).as(today::err).isZero();
                assertThat(topics.keys("lensq-trees")).anyMatch(key -> key.endsWith("sh"));

                try (Child release = Release.V1_0_0.serve(folder, servers, "data")) {
                    IntStream.range(0, 50).forEach(model::add);
                    assertExact(client.solve("m"), model);
                    assertThat(release.terminate()).as(release::err).isZero();
                }
                try (Child again = Release.TODAY.serve(folder, servers, "data")) {
                    assertExact(client.succeed("m", "solve", SUMS).get("solution"), model);
                    assertThat(again.terminate()).as(again::err).isZero();
                }
            }
        }
    }

    private static void assertExact(JsonNode solution, MirroredModel model) {
        assertThat(MirroredModel.COLUMNS.stream()
                        .mapToDouble(
                                column -> solution.at("/coefficients/" + column).asDouble())
                        .toArray())
                .containsExactly(model.coefficients(0), within(1e-10));
    }
}
