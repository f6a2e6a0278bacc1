package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.service.Service;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator can see of one instance, with lensq's own routes and with stock tools. */
class VisibilityTest {
    private static final String MARKUP = "\"><img src=x onerror=alert(1)>";
    private static final Path ROOT = Path.of("..").toAbsolutePath();

    @TempDir
    static Path folder;

    private static Service service;
    private static JsonClient client;
    private static Routes routes;

    @BeforeAll
    static void solveOneModelAndSendABadRecord() {
        service = Services.processing(
                folder.resolve("data"), Map.of("shards", "2", "follow.f.topic", "missing", "follow.f.target", "y"));
        routes = new Routes(service.url().toString());
        client = new JsonClient("lensq", Map.of("bootstrap.servers", service.bootstrapServers()));
        client.succeed("a", "configure", Map.of("solveEvery", "never"));
        for (int i = 0; i < 20; i++) {
            client.succeed("unsolved-" + (char) ('a' + i), "configure", Map.of("solveEvery", "never"));
        }
        // x = (2, -3) fits the first two rows, and leaves 6 of b = (2, -3, 6) over: a residual of 6/7.
        client.update("a", 0, Map.of("column", MARKUP, "value", 1, "target", 2));
        client.update("a", 1, Map.of("column", "größe", "value", 1, "target", -3));
        client.update("a", 2, Map.of("target", 6));
        client.publish("updates", "bad", "</code>" + MARKUP);
        client.solve("a");
        Patience.until("the page has caught up", () -> {
            String page = routes.get("");
            return page.contains("Coefficient")
                    && page.contains("lensq.updates/")
                    && routes.metric("lensq_models") == 21;
        });
    }

    @AfterAll
    static void stop() {
        client.close();
        service.close();
    }

    @Test
    void theRoutesAreReadOnly() {
        assertThat(routes.status("health/live")).isEqualTo(200);
        assertThat(routes.send("HEAD", "health/ready").statusCode()).isEqualTo(200);
        assertThat(routes.send("POST", "").statusCode()).isEqualTo(405);
        assertThat(routes.status("health")).isEqualTo(404);
    }

    @Test
    void theMetricsCountWhatHappened() throws Exception {
        assertThat(routes.metric("lensq_updates_total")).isEqualTo(3);
        assertThat(routes.metric("lensq_dead_letters_total")).isEqualTo(1);
        assertThat(routes.metric("lensq_commands_total{command=\"solve\",status=\"ok\"}"))
                .isEqualTo(1);
        assertThat(routes.metric("lensq_solve_duration_seconds_count")).isEqualTo(1);
        assertThat(routes.metric("lensq_model_rows{model=\"a\"}")).isEqualTo(3);
        assertThat(routes.metric("lensq_solution_residual{model=\"a\"}")).isBetween(0.857, 0.858);

        assertThat(routes.metric("lensq_coefficient{column=\"größe\",model=\"a\"}"))
                .isCloseTo(-3, within(1e-12));
        ObjectName rows = new ObjectName("io.lensq:name=lensqModelRows.model.a,type=gauges");
        assertThat(ManagementFactory.getPlatformMBeanServer().getAttribute(rows, "Value"))
                .isEqualTo(3.0);
    }

    @Test
    void theMetricsPassPromtool() {
        assertThat(Child.tool(folder, "promtool", "check", "metrics")
                        .typing(routes.get("metrics"))
                        .result())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"config/prometheus/alerts.yml", "config/grafana/dashboards/lensq.json", "docs/operations.md"})
    void everyMetricThatIsNamedIsServed(String file) throws IOException {
        Set<String> named =
                matches("\\b(lensq|kafka|jvm|process)_[a-z_]*[a-z]\\b", Files.readString(ROOT.resolve(file)));
        String metrics = routes.get("metrics");
        Set<String> served = matches("(?m)(^|(?<=^# TYPE ))\\w+", metrics);

        assertThat(named).hasSizeGreaterThan(8).isSubsetOf(served);
    }

    @Test
    void theAlertsFireWhenTheyShouldAndEachHasItsRunbookEntry() throws IOException {
        Path rules = ROOT.resolve("config/prometheus/alerts.yml");
        assertThat(Files.readString(ROOT.resolve("docs/operations.md")))
                .contains(matches("(?<=alert: )\\w+", Files.readString(rules)));

        Child.tool(folder, "promtool", "check", "config", rules.resolveSibling("prometheus.yml"))
                .result();
        Child.tool(
                        folder,
                        "promtool",
                        "test",
                        "rules",
                        Path.of("src/test/resources/alerts-test.yml").toAbsolutePath())
                .result();
    }

    @Test
    void theGroupsLagFallsToNothingWhenTheInputIsProcessed() {
        for (String topic : List.of("updates", "commands", "internal.shards", "internal.coordinators")) {
            // Each of an inbox's two partitions may end in a transaction marker, which no one commits past.
            int markers = topic.startsWith("internal") ? 2 : 0;
            Patience.until(
                    topic + " has no lag",
                    () -> routes.metric("lensq_lag_records{topic=\"lensq." + topic + "\"}") <= markers);
        }
    }

    @Test
    void kcatReadsTheSolutions() {
        assertThat(Child.tool(
                                folder,
                                "kcat",
                                "-b",
                                service.bootstrapServers(),
                                "-C",
                                "-t",
                                "lensq.solutions",
                                "-e",
                                "-K=")
                        .result())
                .startsWith("a={")
                .contains("\"größe\":-3");
    }

    @Test
    void everyModelCanBeReachedByPagingOrFiltering() {
        assertThat(routes.get("")).contains(">unsolved-a<", "page=2").doesNotContain(">unsolved-t<");
        assertThat(routes.get("?page=999")).contains(">unsolved-t<", "Page 2 of 2");
        assertThat(routes.get("?filter=D-T")).contains(">unsolved-t<").doesNotContain(">unsolved-a<");
        assertThat(routes.get("?filter=%22%3E%3Cimg%3E&model=%3Cimg%3E")).doesNotContain("<img");
    }

    @Test
    void inABrowserThePageShowsTheSolutionAndLabelsStayText() {
        Child browser = browse(routes.url() + "?model=a&column=gr%C3%B6%C3%9Fe");
        String dom = browser.result();

        assertThat(dom)
                .contains(
                        ">running<",
                        ">größe<",
                        ">−3<",
                        ">0.857<",
                        "R² 0.2653",
                        "± 76",
                        "classical",
                        "größe over time",
                        "class=\"band\"",
                        "class=\"whisker\"")
                .contains(">\"&gt;&lt;img src=x onerror=alert(1)&gt;</a>", "&lt;/code&gt;")
                .doesNotContain("Spectrum");
        assertThat(dom.replaceAll("title=\"[^\"]*\"", "")).doesNotContain("<img", "http://", "https://");
        assertThat(browser.err()).as("errors and blocked assets").doesNotContain(":CONSOLE");
    }

    /** Chromium has no window this narrow, so the page goes in a frame, whose parent measures it. */
    @Test
    void onAPhoneThePageFitsTheScreenAndThePlotHasRoom() throws IOException {
        Path phone = Files.writeString(folder.resolve("phone.html"), """
            <meta charset="utf-8"><p></p>
            <iframe width="360" height="3000" srcdoc="%s" sandbox="allow-same-origin" onload="
              const page = this.contentDocument;
              document.querySelector('p').textContent = 'page ' + page.documentElement.scrollWidth
                + ', wide plot ' + (page.querySelector('.interval').getBoundingClientRect().width > 50)"></iframe>
            """.formatted(
                        routes.get("").replace("&", "&amp;").replace("\"", "&quot;")));

        assertThat(browse(phone.toUri().toString()).result()).contains("<p>page 360, wide plot true</p>");
    }

    private static Child browse(String url) {
        List<String> arguments = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("browser"),
                // Long enough for the page to refresh itself.
                "--virtual-time-budget=5000",
                "--dump-dom",
                url));
        if (System.getProperty("user.name").equals("root")) {
            arguments.add(0, "--no-sandbox");
        }
        return Child.tool(folder, "chromium", arguments.toArray());
    }

    private static Set<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
