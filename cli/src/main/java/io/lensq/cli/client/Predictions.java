package io.lensq.cli.client;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import io.lensq.common.Failure;
import io.lensq.common.Numbers;
import io.lensq.internal.matrix.Scalar;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Predictions from one version of a model: made here if its descriptor holds every weight, else by the processor. */
public final class Predictions {
    /** Keeps a command under 1 MB, even if every label is as long as can be. */
    private static final int ENTRIES_PER_COMMAND = 3000;

    private final Client client;
    private final Solution solution;
    private final Predictor local;

    public Predictions(Client client, Solution solution) {
        this.client = client;
        this.solution = solution;
        this.local = Predictor.of(solution);
    }

    public long version() {
        return solution.getVersion();
    }

    public Collection<String> knownColumns() {
        return (solution.getPredictor() == null ? solution.getCoefficients() : solution.getPredictor()).keySet();
    }

    /** Whether no other column bears on a prediction. That can hold while coefficients are missing. */
    public boolean knowsEveryColumn() {
        return local.isComplete();
    }

    /** One prediction for each row, in order. */
    public List<Scalar> of(List<Map<String, Object>> rows) {
        if (!local.isComplete()) {
            return asked(rows);
        }
        return rows.stream()
                .map(row -> Numbers.scalar(
                        local.predictComplex(parts(row, Integer.MAX_VALUE).get(0))))
                .toList();
    }

    // A long row goes in parts. Each part's prediction holds the intercept, and the sum must hold it once.
    private List<Scalar> asked(List<Map<String, Object>> rows) {
        List<Command> commands = new ArrayList<>();
        List<Integer> rowOfCommand = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            for (Map<String, Complex> part : parts(rows.get(row), ENTRIES_PER_COMMAND)) {
                commands.add(Commands.predictComplex(solution.getModel(), part));
                rowOfCommand.add(row);
            }
        }
        Scalar intercept = Numbers.scalar(solution.getIntercept());
        List<Scalar> sums = new ArrayList<>(Collections.nCopies(rows.size(), intercept));
        List<Reply> replies = client.ask(commands);
        for (int i = 0; i < replies.size(); i++) {
            int row = rowOfCommand.get(i);
            sums.set(row, sums.get(row).plus(prediction(replies.get(i)).plus(intercept.times(-1))));
        }
        return sums;
    }

    private Scalar prediction(Reply reply) {
        if (reply.getVersion() != version()) {
            throw Failure.of("Version " + reply.getVersion() + " replaced version " + version()
                    + " before the end of the file. Hold the model still with `lensq configure "
                    + solution.getModel() + " --solve-every never --solve-after none`, and predict again.");
        }
        return Numbers.scalar(reply.getPrediction());
    }

    /** At least one part, each with at most so many entries. */
    private static List<Map<String, Complex>> parts(Map<String, Object> row, int size) {
        List<Map<String, Complex>> parts = new ArrayList<>(List.of(new LinkedHashMap<>()));
        row.forEach((column, value) -> {
            if (parts.get(parts.size() - 1).size() == size) {
                parts.add(new LinkedHashMap<>());
            }
            Scalar number = Numbers.scalar(value);
            parts.get(parts.size() - 1).put(column, new Complex(number.re(), number.im()));
        });
        return parts;
    }
}
