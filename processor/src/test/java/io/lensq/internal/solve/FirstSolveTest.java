package io.lensq.internal.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.solve.plan.SolveException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenBLAS loads once in a JVM, so each test has a JVM of its own, with nothing unpacked yet. */
class FirstSolveTest {
    @TempDir
    Path cache;

    @Test
    void aSolveThatIsCancelledWhileOpenBlasLoadsDoesNotFailTheNext() throws IOException {
        assertThat(runChild("-Dinterrupted=true")).containsExactly("cancelled", "rank 1");
    }

    @Test
    void withoutOpenBlasEachSolveNamesTheCauseAndTheRemedy() throws IOException {
        assertThat(runChild("-Dorg.bytedeco.javacpp.platform=unsupported"))
                .hasSize(2)
                .allMatch(line -> line.startsWith("lensq cannot load OpenBLAS") && line.contains("cachedir"));
    }

    private List<String> runChild(String property) throws IOException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        property,
                        "-Dorg.bytedeco.javacpp.cachedir=" + cache,
                        "-cp",
                        System.getProperty("java.class.path"),
                        TwoSolves.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }

    static final class TwoSolves {
        private TwoSolves() {}

        public static void main(String[] args) {
            Problem problem = Problem.fullRank(1, 2, 1, 0);
            if (Boolean.getBoolean("interrupted")) {
                Thread.currentThread().interrupt();
            }
            System.out.println(outcome(problem));
            Thread.interrupted();
            System.out.println(outcome(problem));
        }

        private static String outcome(Problem problem) {
            try {
                return "rank " + problem.solve("").rank();
            } catch (CancellationException e) {
                return "cancelled";
            } catch (SolveException e) {
                return e.getMessage();
            }
        }
    }
}
