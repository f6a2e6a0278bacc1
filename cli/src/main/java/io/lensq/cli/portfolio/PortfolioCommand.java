package io.lensq.cli.portfolio;

import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.cli.client.LocalRun;
import io.lensq.cli.commands.ModelFlags;
import io.lensq.cli.report.SampleReport;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.Updates;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Failure;
import io.lensq.connection.report.Numbers;
import io.lensq.files.NumberTable;
import io.lensq.files.TextOptions;
import io.lensq.internal.topology.local.LocalModel;
import io.lensq.internal.topology.local.LocalSolution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lensq portfolio}. */
@Command(
        name = "portfolio",
        description = "Find the tangency portfolio of a table of prices, and its risk-return curve.",
        modelTransformer = ModelFlags.ForPortfolio.class)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class PortfolioCommand implements Runnable {
    private static final String MODEL = "portfolio";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PRICES", description = "A table with a row a day and a column a ticker; - for stdin.")
    private String file;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Also draw the curve.")
    private @Nullable Path plot;

    @Option(names = "--count", paramLabel = "N", description = "Holdings to sample. Default: ${DEFAULT-VALUE}.")
    private int count = 100;

    @Option(names = "--gross", description = "Have the weights' sizes sum to 1, in place of the weights.")
    private boolean gross;

    @Option(names = "--newest-first", description = "The days run backwards, and the file has no dates that say so.")
    private boolean newestFirst;

    @Mixin
    private JsonFlag json;

    @Mixin
    private TextOptions textOptions;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        Map<String, @Nullable Object> options = ModelFlags.given(spec);
        SampleReport.requireCount(count);
        requirePlaceForPlot();
        try (NumberTable prices = NumberTable.open(file, textOptions)) {
            prices.notes().forEach(terminal::note);
            Returns returns = new Returns(prices.columns(), prices::forEachRow, newestFirst || prices.newestFirst());
            requireTwoDays(returns, terminal);
            LocalRun.run(terminal, MODEL, options, model -> show(solve(returns, model), terminal));
        }
    }

    private void requirePlaceForPlot() {
        if (plot == null) {
            return;
        }
        if (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw Failure.wrongCall("--plot writes SVG, so give it a name that ends in .svg, not " + plot + ".");
        }
        Path folder = plot.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw Failure.wrongCall("There is no folder " + folder + " for --plot. Create it first.");
        }
    }

    private static void requireTwoDays(Returns returns, Terminal terminal) {
        AtomicLong days = new AtomicLong();
        long skipped = returns.forEachDay(day -> days.incrementAndGet());
        if (days.get() < 2) {
            throw Failure.wrongCall("The file has " + Numbers.count(days.get(), "day") + " with a return for every"
                    + " ticker, and a risk needs two. Leave out the tickers with few prices, with --ignore.");
        }
        if (skipped > 0) {
            terminal.note("Left out " + Numbers.count(skipped, "day") + " on which some ticker has no return.");
        }
    }

    /** Regresses 1 on the returns. */
    private PortfolioReport solve(Returns returns, LocalModel model) {
        AtomicLong row = new AtomicLong();
        LocalSolution solved;
        try {
            solved = model.solveUpdates(sink ->
                    returns.forEachDay(day -> sink.accept(Updates.row(MODEL, row.getAndIncrement())
                            .values(day)
                            .target(1)
                            .set())));
        } catch (MalformedRecordException e) {
            throw Failure.wrongCall("Row " + (row.get() - 1) + " was refused, so there is no answer for all the data: "
                    + e.getMessage());
        }
        Solution solution = solved.completeDescriptor();
        List<String> tickers = returns.tickers();
        List<String> columns =
                IntStream.range(0, tickers.size()).mapToObj(Integer::toString).toList();

        double[] coefficients = columns.stream()
                .mapToDouble(column -> Numbers.scalar(solution.getCoefficients().getOrDefault(column, 0.0))
                        .re())
                .toArray();
        SampleBatch holdings = solved.sample(count);
        holdings.setColumns(holdings.getColumns().stream()
                .map(column -> tickers.get(Integer.parseInt(column)))
                .toList());
        return new PortfolioReport(Portfolio.of(returns, coefficients, gross), solution, holdings);
    }

    private void show(PortfolioReport report, Terminal terminal) {
        if (json.isOn()) {
            terminal.print(report.json());
        } else {
            terminal.print(report.lines());
        }
        if (plot != null) {
            try {
                Files.writeString(plot, CurvePlot.of(report.portfolio()));
            } catch (IOException e) {
                throw Failure.of("Cannot write " + plot + " (" + e + "). Give --plot another place.", e);
            }
            terminal.note("Drew the curve in " + plot + ".");
        }
    }
}
