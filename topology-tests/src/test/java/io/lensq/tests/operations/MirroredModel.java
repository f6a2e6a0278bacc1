package io.lensq.tests.operations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Sends random updates to a model and keeps a copy of its rows, to solve them with Commons Math. */
final class MirroredModel {
    static final List<String> COLUMNS = List.of("0", "1", "2");

    private record Row(RealVector values, double target) {
        Row times(double factor) {
            return new Row(values.mapMultiply(factor), target * factor);
        }
    }

    private final JsonClient client;
    private final String name;
    private final SplittableRandom random;
    private final List<Row> observations = new ArrayList<>();
    private final Map<Integer, Row> rows = new HashMap<>();
    private final Map<Integer, Double> weights = new HashMap<>();
    private int nextLabel;

    MirroredModel(JsonClient client, String name) {
        this(client, name, 1);
    }

    MirroredModel(JsonClient client, String name, long seed) {
        this.random = new SplittableRandom(seed);
        this.client = client;
        this.name = name;
    }

    void append(int count) {
        for (int i = 0; i < count; i++) {
            rows.put(nextLabel, send(nextLabel++, "set"));
        }
    }

    /** Sends a row without a label. */
    void observe() {
        Row row = randomRow();
        client.observe(name, Map.of("values", row.values().toArray(), "target", row.target()));
        observations.add(row);
    }

    void replace(int label) {
        rows.put(label, send(label, "replace"));
    }

    void weigh(int label) {
        double weight = random.nextDouble(0.1, 5);
        client.update(name, label, Map.of("weight", weight));
        weights.put(label, weight);
    }

    void add(int label) {
        rows.merge(label, send(label, "add"), (a, b) -> new Row(a.values().add(b.values()), a.target() + b.target()));
    }

    void delete(int label) {
        client.update(name, label, Map.of("op", "delete"));
        rows.remove(label);
        weights.remove(label);
    }

    int rowCount() {
        return rows.size() + observations.size();
    }

    /** Solves the normal equations, which are well conditioned for these rows. */
    double[] coefficients(double ridge) {
        RealMatrix gram = MatrixUtils.createRealIdentityMatrix(COLUMNS.size()).scalarMultiply(ridge);
        RealVector products = new ArrayRealVector(COLUMNS.size());
        Stream<Row> weighted =
                rows.keySet().stream().map(label -> rows.get(label).times(Math.sqrt(weights.getOrDefault(label, 1.0))));
        for (Row row : Stream.concat(weighted, observations.stream()).toList()) {
            gram = gram.add(row.values().outerProduct(row.values()));
            products = products.add(row.values().mapMultiply(row.target()));
        }
        return new LUDecomposition(gram).getSolver().solve(products).toArray();
    }

    private Row send(int label, String op) {
        Row row = randomRow();
        client.update(name, label, Map.of("op", op, "values", row.values().toArray(), "target", row.target()));
        return row;
    }

    private Row randomRow() {
        return new Row(
                new ArrayRealVector(random.doubles(COLUMNS.size(), -1, 1).toArray()), random.nextDouble(-10, 10));
    }
}
