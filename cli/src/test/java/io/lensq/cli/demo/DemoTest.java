package io.lensq.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.cli.client.TemporaryModel;
import io.lensq.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DemoTest {
    private static final List<Minute> FRAMES = new ArrayList<>();

    private final StringWriter out = new StringWriter();
    private final Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(out));

    @BeforeAll
    static void play() {
        PrintWriter nowhere = new PrintWriter(new StringWriter());
        TemporaryModel.run(
                new Terminal(nowhere, nowhere),
                "demo",
                DemoCommand.OPTIONS,
                temporary -> DemoCommand.play(temporary, 1, Duration.ZERO, FRAMES::add));
    }

    @Test
    void theSolutionLeavesTheTruthAtEachUpsetAndComesBack() {
        assertThat(List.of(7, 12, 21, 33, 36))
                .allSatisfy(minute -> assertThat(FRAMES.get(minute - 1).error()).isGreaterThan(0.1));
        assertThat(List.of(6, 13, 20, 29, 37, 40))
                .allSatisfy(minute -> assertThat(FRAMES.get(minute - 1).error()).isLessThan(0.02));
    }

    @Test
    void aPipeGetsPlainLines() {
        FRAMES.forEach(new Transcript(terminal));

        assertThat(out.toString()).doesNotContain("\033").contains("corrected", "refitted");
        assertThat(out.toString().lines().filter(line -> line.contains("%"))).hasSize(Building.MINUTES);
    }

    @Test
    void theDashboardFitsASmallTerminal() {
        Dashboard dashboard = new Dashboard(terminal);
        for (Minute frame : FRAMES) {
            out.getBuffer().setLength(0);
            dashboard.accept(frame);

            assertThat(out.toString().replaceAll("\033\\[[?0-9]*[a-zA-Z]", "").lines())
                    .hasSizeBetween(15, 20)
                    .allMatch(line -> line.length() < 80);
        }
    }
}
