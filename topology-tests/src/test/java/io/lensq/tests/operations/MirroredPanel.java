package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Sends random updates to a model with absorbed users and stores, clustered by user. Commons Math fits a copy with dummies. */
final class MirroredPanel {
    static final String NAME = "panel";

    private static final Map<String, String> OPTIONS =
            Map.of("solveEvery", "5s", "absorb", "user,store", "cluster", "user");
    private static final int LABELS = 1000;
    private static final int USERS = 30;
    private static final int STORES = 8;
    private static final int SLOPES = 2;

    /** The effects are found by iteration. One wrong update moves a figure by about one over the number of rows. */
    private static final double TOLERANCE = 1e-7;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int user, int store, double[] x, double target) {}

    private final JsonClient client;
    private final SplittableRandom random;
    private final Map<Integer, Row> rows = new HashMap<>();

    MirroredPanel(JsonClient client, SplittableRandom random) {
        this.client = client;
        this.random = random;
        client.succeed(NAME, "configure", OPTIONS);
        IntStream.range(0, LABELS).forEach(this::replace);
    }

    /** Deletes a row, moves it to another user and store, or adds to its target. */
    void change() {
        int label = random.nextInt(LABELS);
        Row row = rows.get(label);
        int kind = random.nextInt(8);
        if (kind == 0) {
            client.update(NAME, label, Map.of("op", "delete"));
            rows.remove(label);
        } else if (kind == 1 || row == null) {
            replace(label);
        } else {
            double more = random.nextGaussian();
            client.update(NAME, label, Map.of("op", "add", "target", more));
            rows.put(label, new Row(row.user, row.store, row.x, row.target + more));
        }
    }

    private void replace(int label) {
        Row row = new Row(
                random.nextInt(USERS),
                random.nextInt(STORES),
                random.doubles(SLOPES, -1, 1).toArray(),
                random.nextDouble(-10, 10));
        Map<String, ?> values = Map.of("x0", row.x[0], "x1", row.x[1], "user=" + row.user, 1, "store=" + row.store, 1);
        client.update(NAME, label, Map.of("op", "replace", "values", values, "target", row.target));
        rows.put(label, row);
    }

    void assertSolvedRight() {
        List<Row> all = List.copyOf(rows.values());
        RealMatrix a = MatrixUtils.createRealMatrix(
                all.stream().map(MirroredPanel::withDummies).toArray(double[][]::new));
        RealVector b = MatrixUtils.createRealVector(
                all.stream().mapToDouble(Row::target).toArray());
        RealMatrix bread =
                new LUDecomposition(a.transpose().multiply(a)).getSolver().getInverse();
        RealVector x = bread.operate(a.preMultiply(b));
        RealVector residuals = b.subtract(a.operate(x));
        RealMatrix scores = MatrixUtils.createRealMatrix(USERS, x.getDimension());
        for (int i = 0; i < all.size(); i++) {
            int user = all.get(i).user;
            scores.setRowVector(
                    user, scores.getRowVector(user).add(a.getRowVector(i).mapMultiply(residuals.getEntry(i))));
        }
        // The users are nested in the clusters, and so do not count.
        double correction = USERS / (USERS - 1.0) * (all.size() - 1.0) / (all.size() - SLOPES - STORES);

        JsonNode solution = client.solve(NAME);
        assertThat(solution.get("rowCount").asInt()).as("rows of the panel").isEqualTo(all.size());
        for (int j = 0; j < SLOPES; j++) {
            assertThat(solution.at("/coefficients/x" + j).asDouble())
                    .as("slope %d of the panel", j)
                    .isCloseTo(x.getEntry(j), within(TOLERANCE));
            assertThat(solution.at("/statistics/standardErrors/x" + j).asDouble())
                    .as("its error")
                    .isCloseTo(
                            Math.sqrt(correction)
                                    * scores.operate(bread.getColumnVector(j)).getNorm(),
                            within(TOLERANCE));
        }
    }

    /** The slopes' columns, one for each user, and one for each store but the first. */
    private static double[] withDummies(Row row) {
        double[] columns = Arrays.copyOf(row.x, SLOPES + USERS + STORES - 1);
        columns[SLOPES + row.user] = 1;
        if (row.store > 0) {
            columns[SLOPES + USERS + row.store - 1] = 1;
        }
        return columns;
    }
}
