package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.client.Publisher;
import io.lensq.cli.client.TemporaryModel;
import io.lensq.cli.report.SolutionReport;
import io.lensq.cli.report.TargetSpread;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Numbers;
import io.lensq.files.Dataset;
import io.lensq.internal.options.Option;
import java.util.Map;
import java.util.Optional;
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
            "Give a table with --target COLUMN, or a matrix with --rhs FILE."
        },
        modelTransformer = ModelFlags.ForOneSolve.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class FitCommand implements Runnable {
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
        Map<String, @Nullable Object> options = ModelFlags.given(spec);
        int most = listing.most();
        try (Dataset dataset = file.open(terminal)) {
            options.putIfAbsent(Option.INTERCEPT.name(), dataset.wantsIntercept());
            TemporaryModel.run(terminal, "fit", options, temporary -> {
                TargetSpread targets = new TargetSpread();
                Solution solution = solve(dataset, temporary, targets);
                if (json.isOn()) {
                    terminal.print(solution);
                } else {
                    terminal.print(new SolutionReport(solution, dataset.columns(), Optional.of(targets)).lines(most));
                }
            });
        }
    }

    private Solution solve(Dataset dataset, TemporaryModel temporary, TargetSpread targets) {
        boolean gathersColumns = listing.wantsAll() && dataset.columns().isEmpty();
        SentColumns sent = new SentColumns();
        Publisher publisher = temporary.client().publisher();
        dataset.forEachUpdate(temporary.model(), false, update -> {
            if (update.getTarget() != null) {
                targets.add(Numbers.scalar(update.getTarget()));
            }
            if (gathersColumns) {
                sent.add(update);
            }
            publisher.send(update);
        });
        Solution solution = temporary.solve();
        if (listing.wantsAll()) {
            temporary.complete(solution, gathersColumns ? sent.labels() : dataset.columns());
        }
        return solution;
    }
}
