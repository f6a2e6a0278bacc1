package io.lensq.cli.client;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.Predictor;
import io.lensq.common.Failure;
import io.lensq.common.Scalar;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Predictions from one version of a model. They are made here, from all its weights; only intervals need the processor. */
public final class Predictions {
    /** Keeps a command under 1 MB, even if every label is as long as can be. */
    private static final int ENTRIES_PER_COMMAND = 3000;

    /** A value with the low and the high end of its interval, or with nothing if none was asked for. */
    public record Prediction(Scalar value, List<Double> interval) {}

    private final Client client;
    private final Solution solution;
    private final Set<String> columns = new HashSet<>();
    private Predictor local;

    public Predictions(Client client, Solution solution) {
        this.client = client;
        this.solution = solution;
        local = Predictor.of(solution);
        columns.addAll(
                (solution.getPredictor() == null ? solution.getCoefficients() : solution.getPredictor()).keySet());
        if (!local.isComplete()) {
            fetchWeights();
        }
    }

    private void fetchWeights() {
        Map<Long, Set<String>> columnsByVersion = new HashMap<>();
        try {
            local = Predictor.fetch(solution.getModel(), command -> {
                Reply page = client.askAndAcceptError(command);
                if (page.getValues() != null) {
                    columnsByVersion
                            .computeIfAbsent(page.getVersion(), version -> new HashSet<>())
                            .addAll(page.getValues().keySet());
                }
                return page;
            });
        } catch (IllegalStateException refused) {
            // A processor of release 1.0.0 lists no weights, but answers for each row.
            return;
        }
        columns.clear();
        columns.addAll(columnsByVersion.getOrDefault(local.version(), Set.of()));
    }

    public long version() {
        return local.version();
    }

    public Collection<String> knownColumns() {
        return columns;
    }

    /** Whether no other column bears on a prediction. That can hold while coefficients are missing. */
    public boolean knowsEveryColumn() {
        return local.isComplete();
    }

    /** One prediction for each row, in order, with its interval if a level is given. */
    public List<Prediction> of(List<Map<String, Object>> rows, @Nullable Double level) {
        if (level != null) {
            return withIntervals(rows, level);
        }
        List<Scalar> values = local.isComplete()
                ? rows.stream()
                        .map(row -> Numbers.scalar(local.predictComplex(
                                parts(row, Integer.MAX_VALUE).get(0))))
                        .toList()
                : asked(rows);
        return values.stream().map(value -> new Prediction(value, List.of())).toList();
    }

    private List<Prediction> withIntervals(List<Map<String, Object>> rows, double level) {
        List<Command> commands = new ArrayList<>();
        for (Map<String, Object> row : rows) {
            Map<String, Double> features = new LinkedHashMap<>();
            row.forEach((column, value) -> {
                if (!(value instanceof Double real)) {
                    throw Failure.wrongCall(
                            "A row has a complex value, and an interval needs real ones. Leave out --level.");
                }
                features.put(column, real);
            });
            commands.add(Commands.predict(solution.getModel(), features, level));
        }
        return client.ask(commands).stream()
                .map(reply -> new Prediction(prediction(reply), interval(reply)))
                .toList();
    }

    private static List<Double> interval(Reply reply) {
        if (reply.getInterval() == null) {
            throw Failure.of("The processor gave no interval. Upgrade it, or leave out --level.");
        }
        return reply.getInterval();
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
