package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A follower, a load, a prediction and an export that use nothing new, while first the tools and then the processor
 * change their release. Each step goes on from the plan, the rows, the model and the export that the last one left.
 */
@Tag("release")
class ToolsAcrossReleasesTest {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private String servers;
    private JsonClient client;
    private Flats flats;
    private int step;
    private double[] lastFit;
    private int lastRowCount;

    @ParameterizedTest(name = "from {0} to {1}")
    @CsvSource({"V1_1_0, TODAY", "TODAY, V1_1_0"})
    void eachReleaseGoesOnFromWhatTheOtherLeft(Release before, Release after) throws IOException {
        try (TestBroker broker = TestBroker.start(folder.resolve("broker"), Map.of())) {
            servers = broker.bootstrapServers();
            try (Deployment deployment = new Deployment(broker, folder, "lensq");
                    Child first = before.serve(folder, servers, "data")) {
                deployment.create("lensq.flats", 2, Map.of());
                client = deployment.client();
                flats = new Flats(client);
                useTools(before);
                useTools(after);
                assertThat(first.terminate()).as(first::err).isZero();
                try (Child second = after.serve(folder, servers, "data")) {
                    useTools(after);
                    assertThat(second.terminate()).as(second::err).isZero();
                }
            }
        }
    }

    private void useTools(Release tools) throws IOException {
        if (step > 0) {
            predictWithTheLastLoad(tools);
            importTheLastExport(tools);
        }
        step++;
        flats.change();
        lastFit = flats.fit("oslo");
        lastRowCount = flats.rowCount("oslo");
        follow(tools);
        load(tools);
        Files.writeString(folder.resolve("export"), run(tools, "export", "loaded" + step));
    }

    /** A plan made anew would take the later field. Without the stored rows, a flat that moves would stay in both cities. */
    private void follow(Release tools) {
        run(
                tools,
                "follow",
                "lensq.flats",
                "--model=followed",
                "--keyed",
                "--group-by=city",
                "--target=rent",
                "--weight=n",
                "--na=" + Flats.UNKNOWN,
                "--once",
                "--data-dir=follower",
                "-Xnum.stream.threads=1");
        for (String city : Flats.CITIES) {
            assertModel("followed." + city, flats.rowCount(city), flats.fit(city));
        }
    }

    private void load(Release tools) throws IOException {
        Path file = flats.write(folder.resolve("oslo.csv"), "oslo");
        run(
                tools,
                "load",
                file.toString(),
                "--model=loaded" + step,
                "--id=id",
                "--target=rent",
                "--weight=n",
                "--na=" + Flats.UNKNOWN);
        assertModel("loaded" + step, lastRowCount, lastFit);
    }

    private void predictWithTheLastLoad(Release tools) throws IOException {
        Path file = Files.writeString(folder.resolve("new.csv"), "area,side\n0.5,west\n0.25,east\n");
        for (String model : List.of("loaded" + step, "followed.oslo")) {
            double[] predictions = run(tools, "predict", model, file.toString())
                    .lines()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                    .toArray();
            assertThat(predictions)
                    .as("%s, by %s", model, tools)
                    .containsExactly(
                            new double[] {lastFit[0] + lastFit[1] / 2 + lastFit[2], lastFit[0] + lastFit[1] / 4},
                            within(1e-9));
        }
    }

    private void importTheLastExport(Release tools) {
        run(tools, "import", "export", "--model=imported" + step);
        assertModel("imported" + step, lastRowCount, lastFit);
    }

    private void assertModel(String model, int rowCount, double[] fit) {
        client.succeed(model, "configure", Map.of("solveEvery", "never"));
        JsonNode solution = client.solve(model);
        JsonNode x = solution.get("coefficients");
        assertThat(solution.get("rowCount").asInt())
                .as("rows of %s in step %d", model, step)
                .isEqualTo(rowCount);
        assertThat(x.fieldNames()).toIterable().containsExactlyInAnyOrder("area", "side=east", "side=west");
        assertThat(solution.get("intercept").asDouble())
                .as("the intercept of %s", model)
                .isNotZero();
        double east = x.get("side=east").asDouble();
        assertThat(new double[] {
                    solution.get("intercept").asDouble() + east,
                    x.get("area").asDouble(),
                    x.get("side=west").asDouble() - east
                })
                .as("%s in step %d", model, step)
                .containsExactly(fit, within(1e-9));
    }

    private String run(Release tools, String... arguments) {
        return tools.run(
                        folder,
                        Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers=" + servers))
                                .toArray())
                .result();
    }
}
