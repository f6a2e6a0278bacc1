package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.report.SolutionReport;
import io.lensq.client.Commands;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lensq solve}. */
@Command(
        name = "solve",
        description = {"Solve a model now, on every update sent so far.", "Model options hold for this solve only."},
        modelTransformer = ModelFlags.ForOneSolve.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class SolveCommand extends ModelCommand {
    @Mixin
    private Listing listing;

    @Override
    public void run() {
        Map<String, @Nullable Object> options = ModelFlags.given(spec);
        int most = listing.most();
        connected(client -> {
            Solution solution = client.ask(Commands.solve(model, options)).getSolution();
            if (json.isOn()) {
                terminal().print(solution);
            } else {
                boolean published = Options.DEFAULTS.with(options).get(Option.PUBLISH);
                terminal()
                        .print(List.of(
                                "Model " + model
                                        + (published ? ", version " + solution.getVersion() : ", not published"),
                                ""));
                terminal().print(new SolutionReport(solution, List.of(), Optional.empty()).lines(most));
            }
        });
    }
}
