package io.lensq.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.avro.Solution;
import io.lensq.avro.Update;
import io.lensq.cli.Run;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.ClientOptions;
import io.lensq.cli.client.Predictions;
import io.lensq.cli.client.Predictions.Prediction;
import io.lensq.cli.client.TemporaryModel;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.service.TemporaryService;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client commands against one real broker and topology. Each test has a model of its own. */
class RunningServiceTest {
    /** y = 1 + 2a − 3b. */
    private static final String PLANE = "a,b,y\n0,0,1\n1,0,3\n0,1,-2\n2,5,-10\n";

    private static TemporaryService service;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        service = TemporaryService.start();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aLoadedTableIsSolvedQueriedAndSampled() throws IOException {
        load("plane", PLANE);

        JsonNode solution = lensq("solve", "plane", "--json").json();
        JsonNode reply = lensq("query", "plane", "b", "--json").json();

        assertThat(solution.get("intercept").asDouble()).isCloseTo(1, within(1e-12));
        assertThat(reply.at("/values/b").asDouble()).isCloseTo(-3, within(1e-12));
        assertThat(reply.get("version")).isEqualTo(solution.get("version"));
        assertThat(lensq("query", "plane", "a", "typo").err()).contains("spelling of typo");
        assertThat(lensq("sample", "plane", "--count", 50, "--json").json().get("columns"))
                .hasSize(50);
        assertThat(lensq("sample", "plane", "--count", 1000).result()).containsSubsequence("\nb ", "\na ");
    }

    @Test
    void predictKeepsTheRowsInOrderAndMakesIndicatorsAsLoadDid() throws IOException {
        load("shops", "size,town,y\n" + "1,Ayr,12\n3,Ayr,16\n2,Ely,24\n5,Ely,30\n".repeat(5));
        Path rows = Files.writeString(folder.resolve("new.csv"), "shop,town,size\n=x,Ely,10\ngap,Ayr,\nz,Ayr,0\n");
        assertThat(lensq("predict", "shops", rows).err()).contains("lensq solve shops");
        lensq("solve", "shops").result();

        List<JsonNode> lines =
                lensq("predict", "shops", rows, "--id", "shop", "--json").jsonLines();

        assertThat(lines.get(0).get("prediction").asDouble()).isCloseTo(40, within(1e-9));
        assertThat(lines.get(1).get("prediction").isNull()).isTrue();
        assertThat(lines.get(2).get("prediction").asDouble()).isCloseTo(10, within(1e-9));
        assertThat(lensq("predict", "shops", rows, "--id", "shop").result())
                .containsSubsequence("row,prediction\n'=x,", "\ngap,\nz,");
    }

    @Test
    void aCutDescriptorStillPredictsWithEveryWeightOfOneVersion() throws IOException {
        load("cut", PLANE);
        Map<String, Object> longRow = new HashMap<>(Map.of("a", 10.0, "b", 1.0));
        for (int j = 0; j < 7000; j++) {
            longRow.put("unseen" + j, 1.0);
        }
        try (Client client = client()) {
            Solution solution = client.ask(Commands.solve("cut")).getSolution();
            solution.setCoefficients(Map.of());
            solution.setComplete(false);
            Predictions predictions = new Predictions(client, solution);

            List<Prediction> predicted = predictions.of(List.of(longRow, Map.of("b", 2.0)), null);

            assertThat(predictions.knownColumns()).containsExactlyInAnyOrder("a", "b");
            assertThat(predicted.get(0).value().re()).isCloseTo(18, within(1e-9));
            assertThat(predicted.get(1).value().re()).isCloseTo(-5, within(1e-9));
            client.ask(Commands.solve("cut"));
            assertThatThrownBy(() -> predictions.of(List.of(Map.of("b", 2.0)), 0.95))
                    .hasMessageContaining("--solve-every never");
        }
    }

    @Test
    void predictReadsAFileAsTheModelsOwnWasRead() throws IOException {
        Path fitted = Files.writeString(folder.resolve("masses.csv"), "mass,y\n1 kg,3\n-9,0\n2 kg,5\n4 kg,9\n");
        lensq("load", fitted, "--target", "y", "--model", "masses", "--na=-9").result();
        lensq("solve", "masses").result();
        Path rows = Files.writeString(folder.resolve("new.csv"), "mass\n10\n-9\n");
        Path grams = Files.writeString(folder.resolve("grams.csv"), "mass,y\n3000 g,7\n");

        List<JsonNode> lines = lensq("predict", "masses", rows, "--json").jsonLines();

        assertThat(lines.get(0).get("prediction").asDouble()).isCloseTo(21, within(1e-9));
        assertThat(lines.get(1).get("prediction").isNull()).isTrue();
        assertThat(lensq("predict", "masses", grams).err()).contains("is in g", "fitted in kg");
        assertThat(lensq("load", grams, "--target", "y", "--model", "masses").err())
                .contains("earlier file had it in kg");
        assertThat(lensq("predict", "masses", rows, "--level", 95).status()).isEqualTo(2);
    }

    @Test
    void aSecondLoadKeepsTheStoredFormulaAndAnotherIsRefused() throws IOException {
        // y = 1 + 2x, and 10 more for each step from b to c or back to a.
        Path first = Files.writeString(folder.resolve("first.csv"), "x,g,y\n1,b,3\n2,b,5\n1,c,13\n");
        Path second = Files.writeString(folder.resolve("second.csv"), "x,g,y\n1,a,-7\n3,c,17\n");
        lensq("load", first, "--model", "coded", "--formula", "y ~ x + g", "--solve-every", "never")
                .result();

        lensq("load", second, "--model", "coded", "--formula", "y~x+g", "--append")
                .result();
        assertThat(lensq("load", second, "--model", "coded", "--formula", "y ~ x")
                        .status())
                .isEqualTo(2);
        assertThat(lensq("load", second, "--model", "coded", "--target", "y").status())
                .isEqualTo(2);

        JsonNode solution = lensq("solve", "coded", "--json").json();
        assertThat(solution.get("rowCount").asLong()).isEqualTo(5);
        assertThat(solution.at("/coefficients/g=a").asDouble()).isCloseTo(-10, within(1e-9));
        assertThat(lensq("predict", "coded", second, "--json")
                        .jsonLines()
                        .get(1)
                        .get("prediction")
                        .asDouble())
                .isCloseTo(17, within(1e-9));
    }

    /** The means are 2 and 7, and the pooled variance is 7 on 4 degrees of freedom. */
    @Test
    void anExperimentIsReadOutAgainstItsReferenceLevel() throws IOException {
        Path file =
                Files.writeString(folder.resolve("ab.csv"), "id,arm,y\n1,a,1\n2,a,2\n3,a,3\n4,b,4\n5,b,6\n=6,b,11\n");
        lensq("load", file, "--model", "ab", "--id", "id", "--formula", "y ~ arm", "--solve-every", "never")
                .result();
        lensq("solve", "ab").result();

        assertThat(lensq("contrast", "ab", "arm=b", "arm=a").result())
                .containsPattern("arm=b - arm=a +5 +2.16025 +-0.997807 +10.9978");
        assertThat(lensq("contrast", "ab", "arm=b", "arm=aa").err()).contains("arm=aa");
        assertThat(lensq("outliers", "ab", "--count", 1).result())
                .matches("row,target,prediction,residual\n'=6,11\\.0,(7\\.0|6\\.9999)\\d*,(4\\.0|3\\.9999)\\d*\n");
        assertThat(lensq("solve", "ab", "--errors", "robust", "--no-publish").result())
                .startsWith("Model ab, not published");
    }

    @Test
    void aLevelAddsTheEndsOfEachPredictionInterval() throws IOException {
        load("line", "x,y\n1,2\n2,4\n3,5\n4,4\n5,5\n");
        lensq("solve", "line").result();
        Path rows = Files.writeString(folder.resolve("new.csv"), "x\n6\nNA\n");
        // By hand: the line is 2.2 + 0.6x, with a variance of 0.8 on 3 degrees of freedom.
        double margin = 3.182446305284263 * Math.sqrt(0.8 * (1 + 1.0 / 5 + 9.0 / 10));

        JsonNode first = lensq("predict", "line", rows, "--level", 0.95, "--json")
                .jsonLines()
                .get(0);

        assertThat(first.get("low").asDouble()).isCloseTo(5.8 - margin, within(1e-7));
        assertThat(first.get("high").asDouble()).isCloseTo(5.8 + margin, within(1e-7));
        assertThat(lensq("predict", "line", rows, "--level", 0.95).result())
                .containsSubsequence("row,prediction,low,high\n0,5.", ",1.675", ",9.924", "\n1,,,\n");
    }

    @Test
    void aModelWithSampledColumnsPredictsRowsWhoseTargetIsBlank() throws IOException {
        // Every column equals y, so any sample of them predicts it exactly.
        String header = IntStream.range(0, 30).mapToObj(j -> "c" + j + ",").collect(Collectors.joining()) + "y\n";
        load(
                "twins",
                header
                        + IntStream.rangeClosed(1, 40)
                                .mapToObj(y -> (y + ",").repeat(30) + y + "\n")
                                .collect(Collectors.joining()));
        JsonNode solution = lensq(
                        "solve",
                        "twins",
                        "--json",
                        "--no-intercept",
                        "--rank=1",
                        "--seed=1",
                        "--sample-rows=20",
                        "--sample-columns=10")
                .json();
        Path rows =
                Files.writeString(folder.resolve("new.csv"), header + "7,".repeat(30) + "\n" + "9,".repeat(30) + "9\n");

        List<JsonNode> lines = lensq("predict", "twins", rows, "--json").jsonLines();

        assertThat(solution.get("read").asText()).isEqualTo("rows+columns");
        assertThat(lines.get(0).get("prediction").asDouble()).isCloseTo(7, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sums", "passes", "sample"})
    void fitEqualsLoadThenSolveOnEveryRoute(String route) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("a,town,w,y\n");
        for (int i = 0; i < 800; i++) {
            table.append(
                    random.nextGaussian() + ",t" + i % 5 + "," + i % 3 + "," + (i % 5 + random.nextGaussian()) + "\n");
        }
        Path file = Files.writeString(folder.resolve("rows.csv"), table);
        lensq("load", file, "--model", "as-" + route, "--target", "y", "--weight", "w", "--solve-every", "never")
                .result();

        JsonNode served = lensq("solve", "as-" + route, "--route", route, "--seed", 3, "--json")
                .json();
        JsonNode fitted = Run.lensq(
                        "fit", file, "--target", "y", "--weight", "w", "--route", route, "--seed", 3, "--json")
                .json();

        assertThat(served.get("route").asText()).isEqualTo(route.equals("auto") ? "whole" : route);
        List.of(served, fitted)
                .forEach(solution ->
                        ((ObjectNode) solution).remove(List.of("model", "version", "solvedAt", "definition")));
        Comparator<JsonNode> nearly = (a, b) ->
                a.equals(b) || (a.isNumber() && Math.abs(a.asDouble() - b.asDouble()) <= 1e-12 * Math.abs(a.asDouble()))
                        ? 0
                        : 1;
        assertThat(served.equals(nearly, fitted)).as("%s%n%s", served, fitted).isTrue();
    }

    /** The slope is 0.8 with a variance of 0.12, and t with 3 degrees of freedom has its 97.5% quantile at 3.1824. */
    @Test
    void standardErrorsReachTheTerminalUnderAvroOutput() throws IOException {
        load("line", "=x,y\n0,1\n1,3\n2,2\n3,5\n4,4\n");
        Path rows = Files.writeString(folder.resolve("new.csv"), "=x\n2\n");

        assertThat(lensq("solve", "line").result())
                .containsPattern("=x +0.8 +0.3464 +2.31 +0.1041 +-0.3024 +1.902")
                .contains("R² 0.6400", "on 3 degrees of freedom");
        assertThat(lensq("coefficients", "line").result())
                .containsPattern("column,coefficient,standard_error\n'=x,0\\.[78]\\d*,0\\.34641");
        assertThat(lensq("coefficients", "line", "--intervals").result())
                .containsPattern("standard_error,low,high\n.=x,[^,]*,[^,]*,-0\\.3024\\d*,1\\.9024");
        assertThat(lensq("predict", "line", rows, "--level", 0.95, "--json")
                        .json()
                        .get("high")
                        .asDouble())
                .isCloseTo(3 + 1.2 * 3.182446305284263, within(1e-9));
    }

    @Test
    void anImportRestoresOptionsWeightsAndTimesAsANewIncarnation() throws IOException {
        Map<String, Object> options = Map.of(
                "reading",
                "{\"missing\":[\"é\\n\u200b\"]}",
                "tags",
                "user,a\\,b",
                "cluster",
                "17",
                "family",
                "poisson",
                "offset",
                "offset(log(n))",
                "halfLife",
                "7d",
                "sequential",
                5000L,
                "lasso",
                0.5,
                "solveEvery",
                "never");
        try (Client client = client()) {
            client.ask(Commands.configure("backup", options));
            client.publisher()
                    .send(
                            Updates.row("backup", "r")
                                    .value("user=7", 1)
                                    .target(3)
                                    .weight(2.5)
                                    .set(),
                            1_700_000_000_000L);
            String export = lensq("export", "backup").result();
            ModelRecord before = client.application().listedModels().get("backup");

            lensq("import", Files.writeString(folder.resolve("backup.jsonl"), export), "--replace")
                    .result();

            ModelRecord after = client.application().listedModels().get("backup");
            assertThat(export)
                    .contains(
                            "{\"row\":\"r\",\"values\":{\"user=7\":1.0},\"target\":3.0,\"weight\":2.5,\"time\":1700000000000}");
            assertThat(lensq("export", "backup").result()).isEqualTo(export);
            assertThat(client.ask(Commands.configure("backup", Map.of())).getOptions())
                    .isEqualTo(options);
            assertThat(after.options()).isEqualTo(before.options());
            assertThat(after.incarnation()).isPresent().isNotEqualTo(before.incarnation());
        }
    }

    @Test
    void optionsLastUntilTheyAreUnset() {
        lensq("configure", "tuned", "--sample-rows", 70, "--standardize").result();

        JsonNode options = lensq("configure", "tuned", "--unset", "sample-rows", "--json")
                .json()
                .get("options");

        assertThat(options).hasToString("{\"standardize\":true}");
    }

    @Test
    void aModelIsListedFromItsFirstUpdateUntilItIsDropped() throws IOException {
        load("brief", PLANE);
        assertThat(lensq("models").result()).containsPattern("brief +not yet");
        lensq("solve", "brief").result();
        assertThat(lensq("models").result()).containsPattern("brief +\\d+ +4 ");

        lensq("drop", "brief").result();

        assertThat(lensq("models").result()).doesNotContain("brief");
        assertThat(lensq("tail", "--model", "brief", "--last", 1, "--no-follow").result())
                .hasLineCount(1)
                .contains("brief  dropped");
    }

    @Test
    void aMistypedModelOrPrefixIsAnsweredWithWhatThereIs() {
        lensq("configure", "houses", "--rank", 1).result();

        for (String command : List.of("solve", "sample", "configure")) {
            Run run = lensq(command, "huoses");
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("no model \"huoses\"", "Did you mean houses?");
        }
        assertThat(lensq("tail", "--model", "huoses", "--no-follow").err()).contains("no record of huoses");
        assertThat(lensq("solve", "houses", "--prefix", "other").err()).contains("\"other\"", "--prefix");
    }

    @Test
    void configuringAMistypedModelSaysThatItIsNew() {
        lensq("configure", "gardens", "--rank", 1).result();

        assertThat(lensq("configure", "gardens", "--rank", 2).err()).isEmpty();
        assertThat(lensq("configure", "gradens", "--rank", 2).err())
                .contains("new model gradens", "Did you mean gardens?");
    }

    @Test
    void tailBeginsWithTheLastRecordsOfTheModel() throws IOException {
        load("busy", PLANE);
        List<JsonNode> solved = Stream.generate(
                        () -> lensq("solve", "busy", "--json").json())
                .limit(3)
                .toList();

        assertThat(lensq("tail", "--model", "busy", "--last", 2, "--no-follow", "--json")
                        .jsonLines())
                .isEqualTo(solved.subList(1, 3));
        assertThat(lensq("tail", "samples", "--model", "busy", "--from-beginning", "--no-follow")
                        .result())
                .hasLineCount(3)
                .contains("100 draws");
    }

    @Test
    void oneDeadLetterFailsATemporaryModelAndShowsInTail() {
        try (Client client = client()) {
            TemporaryModel temporary = new TemporaryModel(client, "spoilt", Map.of());
            client.publisher()
                    .send(Updates.row("spoilt", 0).value("a", 1).target(1).set());
            Update tooLarge = Updates.row("spoilt", 1).value("a", 1).set();
            tooLarge.setTarget(1e200);
            client.publisher().send(tooLarge);

            assertThatThrownBy(temporary::solve).hasMessageContainingAll("Row 1 was refused", "1e100");
        }
        JsonNode letter = lensq("tail", "dead-letters", "--no-follow", "--json").json();
        assertThat(letter.get("key").asText()).isEqualTo("spoilt/1");
        assertThat(letter.get("reason").asText()).contains("1e100");
        assertThat(letter.get("valueBase64").asText()).isNotEmpty();
    }

    private void load(String model, String table) throws IOException {
        Path file = Files.writeString(folder.resolve(model + ".csv"), table);
        lensq("load", file, "--target", "y", "--model", model, "--solve-every", "never")
                .result();
    }

    private static Client client() {
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        return new Client(new ClientOptions(service.configuration()), new Terminal(nowhere, nowhere), Optional.empty());
    }

    private static Run lensq(Object... args) {
        Object servers = service.configuration().bootstrapServers();
        return Run.lensq(Stream.concat(Stream.of(args), Stream.of("--bootstrap-servers", servers))
                .toArray());
    }
}
