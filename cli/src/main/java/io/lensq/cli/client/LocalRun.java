package io.lensq.cli.client;

import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Failure;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.local.LocalModel;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the work of {@code fit} or {@code portfolio} on a model in this process, with no broker. */
public final class LocalRun {
    /** No other model waits for this one. */
    private static final Duration NO_TIMEOUT = Duration.ofDays(365);

    private LocalRun() {}

    public static void run(
            Terminal terminal, String name, Map<String, @Nullable Object> options, Consumer<LocalModel> work) {
        // The rest of the environment describes some cluster.
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.keySet().retainAll(Set.of(Setting.SOLVE_MEMORY.variable(), Setting.SOLVE_TIMEOUT.variable()));
        variables.values().removeIf(String::isEmpty);
        long memory = variables.isEmpty()
                ? PipelineSettings.defaultSolveMemoryBytes()
                : Configuration.of(Map.of(), variables).solveMemoryBytes();
        Duration timeout = variables.containsKey(Setting.SOLVE_TIMEOUT.variable())
                ? Configuration.of(Map.of(), variables).get(Setting.SOLVE_TIMEOUT)
                : NO_TIMEOUT;
        InterruptNote.ifInterrupted(() -> "Nothing is kept.", () -> {
            try (LocalModel model = new LocalModel(
                    name, Options.DEFAULTS.with(options), new Solver(memory), timeout, terminal::progress)) {
                work.accept(model);
                terminal.flush();
            } catch (SolveException e) {
                throw Failure.of(String.valueOf(e.getMessage()));
            } finally {
                terminal.clearProgress();
            }
        });
    }
}
