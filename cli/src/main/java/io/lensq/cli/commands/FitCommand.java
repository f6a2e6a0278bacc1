package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.client.LocalRun;
import io.lensq.cli.report.SolutionReport;
import io.lensq.cli.report.TargetSpread;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Failure;
import io.lensq.common.Label;
import io.lensq.connection.report.Numbers;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.Dataset;
import io.lensq.internal.options.Option;
import io.lensq.internal.topology.local.LocalModel;
import io.lensq.internal.topology.local.LocalSolution;
import io.lensq.internal.view.RowView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lensq fit}. */
@Command(
        name = "fit",
        description = {
            "Fit a file and print the solution. Needs no server.",
            "Give a table with --formula or --target COLUMN, or a matrix with --rhs FILE."
        },
        modelTransformer = ModelFlags.ForFit.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FitCommand implements Runnable {
    private static final String MODEL = "fit";

    @Spec
    private CommandSpec spec;

    @Mixin
    private FileArgument file;

    @Mixin
    private Listing listing;

    @Mixin
    private JsonFlag json;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        Map<String, @Nullable Object> given = ModelFlags.given(spec);
        int most = listing.most();
        FeatureFlags flags = file.flags(given);
        requireTime(given, flags);
        try (Dataset dataset = file.openUnchecked(flags)) {
            Map<String, @Nullable Object> options = dataset.modelOptions(given);
            options.putIfAbsent(Option.INTERCEPT.name(), false);
            LocalRun.run(terminal, MODEL, options, model -> {
                TargetSpread targets = new TargetSpread();
                LocalSolution solved = solve(dataset, model, targets, terminal);
                RowView view = RowView.of(solved.options());
                List<String> columns = dataset.columns().stream()
                        .filter(column -> view.isFeature(Label.of(column)) || view.isOffset(Label.of(column)))
                        .toList();
                Solution solution = listing.wantsAll() ? complete(solved, columns) : solved.descriptor();
                if (solution.getStatistics() != null
                        && "classical".equals(solution.getStatistics().getErrors())
                        && !given.containsKey(Option.ERRORS.name())) {
                    dataset.adviceOnClusters()
                            .ifPresent(advice -> solution.setWarnings(
                                    Stream.concat(solution.getWarnings().stream(), Stream.of(advice))
                                            .toList()));
                }
                if (json.isOn()) {
                    terminal.print(solution);
                } else {
                    // The residual is then relative to other targets or weights than the file's.
                    boolean asRead = view.offset().isEmpty() && view.halfLife().isEmpty();
                    terminal.print(
                            new SolutionReport(solution, columns, Optional.of(asRead ? targets : new TargetSpread()))
                                    .lines(most));
                }
            });
        }
    }

    private static void requireTime(Map<String, @Nullable Object> given, FeatureFlags flags) {
        for (Option<?> option : List.of(Option.WINDOW, Option.HALF_LIFE)) {
            Object span = given.get(option.name());
            if (span != null && !span.equals(option.unset()) && flags.time() == null) {
                throw Failure.wrongCall(option.flag() + " goes by the rows' times. Name their column with --time.");
            }
        }
    }

    private static LocalSolution solve(Dataset dataset, LocalModel model, TargetSpread targets, Terminal terminal) {
        if (!dataset.hasWholeRows()) {
            return solveEntries(dataset, model, targets, terminal);
        }
        FileRows rows = new FileRows();
        AtomicBoolean first = new AtomicBoolean(true);
        return model.solveRows(sink -> {
            dataset.forEachRow(row -> {
                if (row.weight() > 0) {
                    sink.accept(rows.convert(row));
                    if (first.get()) {
                        targets.add(row.target(), row.weight());
                    }
                }
            });
            if (first.getAndSet(false)) {
                dataset.notes().forEach(terminal::note);
            }
        });
    }

    private static LocalSolution solveEntries(
            Dataset dataset, LocalModel model, TargetSpread targets, Terminal terminal) {
        dataset.notes().forEach(terminal::note);
        return model.solveUpdates(sink -> dataset.forEachUpdate(MODEL, false, (update, time) -> {
            if (update.getTarget() != null) {
                targets.add(Numbers.scalar(update.getTarget()), 1);
            }
            try {
                sink.accept(update);
            } catch (MalformedRecordException e) {
                throw FileRows.refusal(update.getRow(), e.getMessage());
            }
        }));
    }

    /** A column of zeros has no entries, and so is not in the solution. */
    private static Solution complete(LocalSolution solved, List<String> columns) {
        Solution solution = solved.descriptor();
        if (solution.getComplete()) {
            return solution;
        }
        Solution all = solved.completeDescriptor();
        columns.forEach(column -> all.getCoefficients().putIfAbsent(column, 0.0));
        return all;
    }
}
