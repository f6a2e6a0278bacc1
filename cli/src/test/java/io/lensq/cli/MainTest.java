package io.lensq.cli;

import static io.lensq.cli.Run.lensq;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.internal.options.Option;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everything that happens before a broker is reached. */
class MainTest {
    private Path table;

    @BeforeEach
    void writeTable(@TempDir Path folder) throws IOException {
        table = Files.writeString(folder.resolve("t.csv"), "x,y\n1.5,2\n3.5,4\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "slove m | Did you mean solve?",
                "solve m --rnak 2 | --rank",
                "solve m --rank 0 | --rank must be a whole number",
                "solve m --window 5m | no flag --window",
                "solve m --timeout soon | --timeout must be a duration",
                "solve a/b | letters, digits",
                "sample m --count 10001 | from 1 to 10000",
                "configure m --unset rnak | The options are family",
                "tail replies | dead-letters",
                "fit no-such-file.csv --target y | no-such-file.csv",
                "portfolio p.csv --plot curve.png | .svg"
            })
    void aWrongCallExitsWithTwoAndSaysWhatIsRight(String call, String remedy) {
        Run run = lensq((Object[]) call.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("lensq: ").contains(remedy).doesNotContain("\tat ");
    }

    @Test
    void aMissingBrokerIsNamedWithTheRemedy() throws IOException {
        String server;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server = "127.0.0.1:" + socket.getLocalPort();
        }

        Run run = lensq("models", "--bootstrap-servers", server);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(server, "lensq serve");
    }

    @Test
    void everyModelOptionHasAFlagInHelpAndInCompletion() {
        List<String> flags = Option.ALL.stream().map(Option::flag).toList();

        String help =
                lensq("configure", "--help").result() + lensq("solve", "--help").result();

        assertThat(help.replace("[no-]", "")).contains(flags);
        assertThat(lensq("completion").result()).contains(flags);
    }

    @Test
    void aDryRunOfATableConfiguresTheInterceptAndPrintsTheRows() {
        List<JsonNode> lines = dryRun().jsonLines();

        assertThat(lines).hasSize(3);
        assertThat(optionsBesideTheDefinition(lines.get(0))).hasToString("{\"intercept\":true}");
        assertThat(lines.get(2).at("/values/x").asDouble()).isEqualTo(3.5);
        assertThat(lines.get(2).get("target").asDouble()).isEqualTo(4);
    }

    @Test
    void flagsBecomeOptionsOfTheirOwnJsonType() {
        Run run = dryRun("--no-intercept", "--rank", "3", "--ridge", "auto", "--tolerance", "0.5", "--window", "5m");

        assertThat(optionsBesideTheDefinition(run.jsonLines().get(0)))
                .hasToString("{\"rank\":3,\"ridge\":\"auto\",\"intercept\":false,\"tolerance\":0.5,\"window\":\"5m\"}");
    }

    private static JsonNode optionsBesideTheDefinition(JsonNode configure) {
        ObjectNode options = configure.withObjectProperty("options");
        assertThat(options.remove("reading").asText()).contains("\"definition\"");
        return options;
    }

    @Test
    void loadSaysThatNumberedRowsReplaceEarlierOnesUnlessAppended() {
        assertThat(dryRun().err()).contains("--append");
        assertThat(dryRun("--append").err()).doesNotContain("--append");
    }

    private Run dryRun(String... flags) {
        return lensq(
                Stream.concat(Stream.of("load", table, "--target", "y", "--model", "m", "--dry-run"), Stream.of(flags))
                        .toArray());
    }
}
