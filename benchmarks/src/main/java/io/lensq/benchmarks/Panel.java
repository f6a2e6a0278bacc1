package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import io.lensq.client.internal.Encoding;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of users in stores, ten to a user, kept in memory too. A row is its features, its user, its store and its target. */
final class Panel {
    private static final int ROWS_PER_USER = 10;
    private static final int ROWS_PER_STORE = 1000;
    private static final int CORRECTIONS = 100;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int features;
    private final boolean binary;
    private final double[] users;
    private final double[] stores;
    private final double[][] table;

    private Panel(int rows, int features, boolean binary) {
        this.features = features;
        this.binary = binary;
        this.users = random.doubles(rows / ROWS_PER_USER, -1, 1).toArray();
        this.stores = random.doubles(Math.max(2, rows / ROWS_PER_STORE), -1, 1).toArray();
        this.table = IntStream.range(0, rows).mapToObj(this::draw).toArray(double[][]::new);
    }

    static Panel gaussian(int rows, int features) {
        return new Panel(rows, features, false);
    }

    /** The target is 0 or 1, and lensq is not told the users and the stores. */
    static Panel binary(int rows, int features) {
        return new Panel(rows, features, true);
    }

    private double[] draw(int index) {
        int user = random.nextInt(users.length);
        int store = random.nextInt(stores.length);
        double[] row = new double[features + 3];
        double mean = users[user] + stores[store];
        for (int j = 0; j < features; j++) {
            row[j] = random.nextGaussian() + users[user] / (1 + j);
            mean += row[j] / (1 + j);
        }
        row[features] = user;
        row[features + 1] = store;
        row[features + 2] =
                binary ? (random.nextDouble() < 1 / (1 + Math.exp(-mean)) ? 1 : 0) : mean + random.nextGaussian();
        return row;
    }

    double[][] table() {
        return table;
    }

    Stream<Update> updates(IntStream rows) {
        return rows.mapToObj(index -> {
            double[] row = table[index];
            UpdateBuilder update = Updates.row(Lensq.MODEL, index).target(row[features + 2]);
            IntStream.range(0, features).forEach(j -> update.value("x" + j, row[j]));
            if (!binary) {
                update.value("user=" + (int) row[features], 1).value("store=" + (int) row[features + 1], 1);
            }
            return update.replace();
        });
    }

    /** Draws these rows afresh. */
    Stream<Update> corrections(int count) {
        int[] rows = random.ints(count, 0, table.length).toArray();
        Arrays.stream(rows).forEach(index -> table[index] = draw(index));
        return updates(Arrays.stream(rows));
    }

    void load(Line line, Map<String, ?> options) {
        line.ask(Commands.configure(Lensq.MODEL, options));
        line.send(updates(IntStream.range(0, table.length)), Encoding.AVRO);
        line.solve(Lensq.MODEL, Map.of());
    }

    /** The median time of 100 corrections and a solve. */
    double secondsToCorrectAndSolve(Line line) {
        return Samples.medianOfTurns(turn -> Samples.seconds(() -> {
            line.send(corrections(CORRECTIONS), Encoding.AVRO);
            line.solve(Lensq.MODEL, Map.of());
        }));
    }

    DoubleStream inOrderOfFeatures(Map<String, ?> byLabel) {
        return IntStream.range(0, features).mapToDouble(j -> (Double) Objects.requireNonNull(byLabel.get("x" + j)));
    }
}
