package io.lensq.cli.client;

import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.internal.Pages;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Link;
import io.lensq.common.Failure;
import io.lensq.common.Scalar;
import io.lensq.connection.report.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Predictions from one version of a model. They are made here, from all its weights; only intervals need the processor. */
public final class Predictions {
    /** Keeps a command under 1 MB, even if every label is as long as can be. */
    private static final int ENTRIES_PER_COMMAND = 3000;

    /** A value with the low and the high end of its interval, or with nothing if none was asked for. */
    public record Prediction(Scalar value, List<Double> interval) {}

    private final Client client;
    private final Solution solution;
    private final LinearModel local;

    public Predictions(Client client, Solution solution) {
        this.client = client;
        this.solution = solution;
        LinearModel listed = LinearModel.of(solution);
        this.local = listed.isComplete() ? listed : fetchWeights(listed);
    }

    private LinearModel fetchWeights(LinearModel listed) {
        String model = solution.getModel();
        try {
            return LinearModel.of(
                    model, Pages.readAll(after -> client.askAndAcceptError(Commands.predictor(model, after))));
        } catch (IllegalStateException refused) {
            // A processor of release 1.0.0 lists no weights, but answers for each row. A row may go to it in parts,
            // which add up only if the model has no link and no effects.
            if (listed.header().link() == Link.IDENTITY
                    && listed.header().absorb().isEmpty()) {
                return listed;
            }
            throw Failure.of(String.valueOf(refused.getMessage()), refused);
        }
    }

    /** The digest of the definition of features that these weights were solved under, if they name one. */
    public Optional<String> definition() {
        return Optional.ofNullable(local.header().definition());
    }

    public long version() {
        return local.version();
    }

    public Collection<String> knownColumns() {
        return local.columns();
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
        List<Scalar> values =
                local.isComplete() ? rows.stream().map(this::predictHere).toList() : asked(rows);
        return values.stream().map(value -> new Prediction(value, List.of())).toList();
    }

    private Scalar predictHere(Map<String, Object> row) {
        try {
            return Numbers.scalar(local.predict(row).value());
        } catch (IllegalArgumentException e) {
            throw Failure.wrongCall("A row cannot be predicted: " + e.getMessage() + ".");
        }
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
