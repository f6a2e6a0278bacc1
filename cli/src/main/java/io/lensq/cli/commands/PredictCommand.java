package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.Predictions;
import io.lensq.cli.client.Predictions.Prediction;
import io.lensq.cli.client.StoredReading;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.common.Failure;
import io.lensq.common.Scalar;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import io.lensq.features.ReadingOption;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.FileOptions;
import io.lensq.files.PredictionFile;
import io.lensq.files.PredictionRow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lensq predict}. */
@Command(name = "predict", description = "Predict each row of a file with the latest solution, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class PredictCommand extends ModelCommand {
    private static final int ROWS_PER_BATCH = 1000;
    private static final int ENTRIES_PER_BATCH = 200_000;

    @Parameters(index = "1", paramLabel = "FILE", description = "The rows, in any format that load reads.")
    private String file;

    @Mixin
    private FileOptions options;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "Add the columns low and high: the prediction interval of this level, such as 0.95.")
    private @Nullable Double level;

    private final List<PredictionRow> batch = new ArrayList<>();
    private long batchEntries;
    private boolean printedHeader;

    @Override
    public void run() {
        if (level != null && !(level > 0 && level < 1)) {
            throw Failure.wrongCall("--level must be between 0 and 1, as in --level 0.95.");
        }
        FeatureFlags flags = options.flags(Map.of());
        connected(client -> {
            Solution solution = latestSolution(client);
            Predictions predictions = new Predictions(client, solution);
            ReadingOption reading = StoredReading.listed(client, model, predictions.definition(), terminal()::note);
            if (flags.formula() != null || reading.formula() != null) {
                String formula = flags.formula() != null
                        ? flags.formula()
                        : Objects.requireNonNull(reading.formula()).text();
                reading.requireSameFormula(
                        flags.toBuilder().formula(formula).build(),
                        model,
                        "Leave the flag out: predict uses what the model has stored.");
            }
            try (PredictionFile cases = PredictionFile.open(
                    file, options, predictions.knownColumns(), predictions.knowsEveryColumn(), reading)) {
                if (solution.getPredictor() != null) {
                    terminal().note("The solution comes from a sample of the columns, and predicts from those alone.");
                }
                cases.notes().forEach(terminal()::note);
                terminal().note("Predicting with version " + predictions.version() + " of " + model + ".");
                cases.forEach(row -> add(row, predictions));
                printBatch(predictions);
            }
        });
    }

    private Solution latestSolution(Client client) {
        Catalogue catalogue = new Catalogue(client);
        return catalogue.solution(model).orElseThrow(() -> {
            catalogue.require(model);
            return Failure.of(model + " has no solution yet. Run `lensq solve " + model + "` first.");
        });
    }

    private void add(PredictionRow row, Predictions predictions) {
        batch.add(row);
        batchEntries +=
                row instanceof PredictionRow.Present present ? present.values().size() : 0;
        if (batch.size() == ROWS_PER_BATCH || batchEntries >= ENTRIES_PER_BATCH) {
            printBatch(predictions);
        }
    }

    private void printBatch(Predictions predictions) {
        List<Map<String, Object>> features = batch.stream()
                .filter(PredictionRow.Present.class::isInstance)
                .map(row -> ((PredictionRow.Present) row).values())
                .toList();
        Iterator<Prediction> predicted = predictions.of(features, level).iterator();
        // Only now, so that a model with no intervals prints nothing but the reason.
        if (!printedHeader && !json.isOn()) {
            terminal().print(level == null ? "row,prediction" : "row,prediction,low,high");
            printedHeader = true;
        }
        for (PredictionRow row : batch) {
            Prediction prediction = row instanceof PredictionRow.Present ? predicted.next() : null;
            terminal().print(json.isOn() ? jsonLine(row, prediction, predictions.version()) : csvLine(row, prediction));
        }
        batch.clear();
        batchEntries = 0;
    }

    private String jsonLine(PredictionRow row, @Nullable Prediction prediction, long version) {
        JsonLine line = new JsonLine()
                .with("row", row.row())
                .with("version", version)
                .with("prediction", prediction == null ? null : Numbers.field(prediction.value()));
        if (level != null) {
            line.with("low", prediction == null ? null : prediction.interval().get(0));
            line.with("high", prediction == null ? null : prediction.interval().get(1));
        }
        if (row instanceof PredictionRow.Skipped skipped) {
            line.with("skipped", skipped.reason());
        }
        return line.toString();
    }

    private String csvLine(PredictionRow row, @Nullable Prediction prediction) {
        StringBuilder line = new StringBuilder(Text.csvCell(row.row())).append(',');
        if (prediction == null) {
            return line.append(level == null ? "" : ",,").toString();
        }
        line.append(Numbers.exact(prediction.value()));
        prediction.interval().forEach(end -> line.append(',').append(Numbers.exact(Scalar.real(end))));
        return line.toString();
    }
}
