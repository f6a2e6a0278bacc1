package io.lensq.cli.commands;

import io.lensq.avro.Solution;
import io.lensq.cli.client.Catalogue;
import io.lensq.cli.client.Client;
import io.lensq.cli.client.Predictions;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.common.Failure;
import io.lensq.common.Numbers;
import io.lensq.common.Text;
import io.lensq.files.Case;
import io.lensq.files.Cases;
import io.lensq.files.FileOptions;
import io.lensq.internal.matrix.Scalar;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    private final List<Case> batch = new ArrayList<>();
    private long batchEntries;

    @Override
    public void run() {
        connected(client -> {
            Solution solution = latestSolution(client);
            Predictions predictions = new Predictions(client, solution);
            try (Cases cases = Cases.open(file, options, predictions.knownColumns(), predictions.knowsEveryColumn())) {
                if (solution.getPredictor() != null) {
                    terminal().note("The solution comes from a sample of the columns, and predicts from those alone.");
                }
                cases.notes().forEach(terminal()::note);
                terminal().note("Predicting with version " + solution.getVersion() + " of " + model + ".");
                if (!json.isOn()) {
                    terminal().print("row,prediction");
                }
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

    private void add(Case row, Predictions predictions) {
        batch.add(row);
        batchEntries += row instanceof Case.Present present ? present.values().size() : 0;
        if (batch.size() == ROWS_PER_BATCH || batchEntries >= ENTRIES_PER_BATCH) {
            printBatch(predictions);
        }
    }

    private void printBatch(Predictions predictions) {
        List<Map<String, Object>> features = batch.stream()
                .filter(Case.Present.class::isInstance)
                .map(row -> ((Case.Present) row).values())
                .toList();
        Iterator<Scalar> predicted = predictions.of(features).iterator();
        for (Case row : batch) {
            JsonLine line = new JsonLine().with("row", row.row()).with("version", predictions.version());
            String cell = "";
            if (row instanceof Case.Skipped skipped) {
                line.with("prediction", null).with("skipped", skipped.reason());
            } else {
                Scalar prediction = predicted.next();
                line.with("prediction", Numbers.field(prediction));
                cell = Numbers.exact(prediction);
            }
            terminal().print(json.isOn() ? line.toString() : Text.csvCell(row.row()) + "," + cell);
        }
        batch.clear();
        batchEntries = 0;
    }
}
