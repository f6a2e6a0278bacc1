package io.lensq.client;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes commands, each with a fresh id, which is the key of its reply. An option's value is a number, a boolean, text, a
 * {@link Duration}, or null for its default.
 */
public final class Commands {
    private Commands() {}

    /** The options last. Those not named stay as they are, and a new name makes a new model. */
    public static Command configure(String model, Map<String, ? extends @Nullable Object> options) {
        return withOptions(command(model, Action.CONFIGURE), options);
    }

    /** The solve sees each update that was acknowledged before this is sent, so flush their producer first. */
    public static Command solve(String model) {
        return command(model, Action.SOLVE);
    }

    /** The options hold for this solve only. */
    public static Command solve(String model, Map<String, ? extends @Nullable Object> options) {
        return withOptions(solve(model), options);
    }

    /** A numbered column is named by its digits. */
    public static Command query(String model, List<String> columns) {
        Command command = command(model, Action.QUERY);
        command.setColumns(new ArrayList<>(columns));
        return command;
    }

    /** Up to 10,000 draws of a column, in proportion to its squared coefficient. */
    public static Command sample(String model, int count) {
        Command command = command(model, Action.SAMPLE);
        command.setCount((long) count);
        return command;
    }

    /** A feature that is left out is 0. Throws {@link IllegalArgumentException} for one that is not finite. */
    public static Command predict(String model, Map<String, ? extends Number> features) {
        return prediction(model, reals(features));
    }

    /** The features are those of the columns from 0 on. */
    public static Command predict(String model, double[] features) {
        return prediction(
                model,
                Arrays.stream(features).map(UpdateBuilder::finite).boxed().toList());
    }

    public static Command predictComplex(String model, Map<String, Complex> features) {
        Map<String, Object> values = new LinkedHashMap<>();
        features.forEach((column, value) -> values.put(column, UpdateBuilder.finite(value)));
        return prediction(model, values);
    }

    /** As {@link #predict(String, Map)}, and asks for a prediction interval of a level such as 0.95. */
    public static Command predict(String model, Map<String, ? extends Number> features, double level) {
        Command command = predict(model, features);
        command.setLevel(level);
        return command;
    }

    /** Estimates the sum of these coefficients, each times its weight, with an interval of a level such as 0.95. */
    public static Command contrast(String model, Map<String, ? extends Number> weights, double level) {
        Command command = command(model, Action.CONTRAST);
        command.setValues(reals(weights));
        command.setLevel(level);
        return command;
    }

    /** Up to 10,000 of the rows that the latest solution fits worst, the worst first. */
    public static Command outliers(String model, int count) {
        Command command = command(model, Action.OUTLIERS);
        command.setCount((long) count);
        return command;
    }

    /** A page of all the coefficients. {@code after} is null at first, and then the {@code next} of the last reply. */
    public static Command coefficients(String model, @Nullable String after) {
        return page(model, Action.COEFFICIENTS, after);
    }

    /** A page of all the weights to predict with; see {@link Predictor#fetch}. */
    public static Command predictor(String model, @Nullable String after) {
        return page(model, Action.PREDICTOR, after);
    }

    /** A page of the model's rows. */
    public static Command export(String model, @Nullable String after) {
        return page(model, Action.EXPORT, after);
    }

    /** Deletes the model's rows, options and solution. */
    public static Command drop(String model) {
        return command(model, Action.DROP);
    }

    /** The model's name, which keeps its commands in order. */
    public static String key(Command command) {
        return command.getModel();
    }

    private static Command command(String model, Action action) {
        Objects.requireNonNull(model, "model");
        return new Command(UUID.randomUUID().toString(), model, action, null, null, null, null);
    }

    private static Command page(String model, Action action, @Nullable String after) {
        Command command = command(model, action);
        command.setAfter(after);
        return command;
    }

    private static Map<String, Object> reals(Map<String, ? extends Number> numbers) {
        Map<String, Object> values = new LinkedHashMap<>();
        numbers.forEach((column, value) -> values.put(column, UpdateBuilder.finite(value.doubleValue())));
        return values;
    }

    private static Command prediction(String model, Object values) {
        Command command = command(model, Action.PREDICT);
        command.setValues(values);
        return command;
    }

    private static Command withOptions(Command command, Map<String, ? extends @Nullable Object> options) {
        Map<String, Object> values = new LinkedHashMap<>();
        options.forEach((name, value) -> values.put(name, option(value)));
        command.setOptions(values);
        return command;
    }

    private static @Nullable Object option(@Nullable Object value) {
        if (value instanceof Duration duration) {
            long millis = duration.toMillis();
            return millis % 1000 == 0 ? millis / 1000 + "s" : millis + "ms";
        }
        if (value instanceof Integer number) {
            return number.longValue();
        }
        boolean asItIs = value instanceof Long || value instanceof Double || value instanceof Boolean;
        return value == null || asItIs ? value : value.toString();
    }
}
