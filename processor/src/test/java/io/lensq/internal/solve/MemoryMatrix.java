package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A matrix on the heap, with rows numbered from 0, that counts what is asked of it. */
public final class MemoryMatrix implements Matrix {
    public final List<Row> rows;
    public long roundTrips;
    public long entriesRead;
    public long wholeRowsRead;

    private final double[] squares;
    private final Census census;

    public MemoryMatrix(List<Row> rows) {
        this.rows = rows;
        this.squares = rows.stream()
                .mapToDouble(row -> row.weight() * row.entries().normSquared())
                .toArray();
        Census total = Census.EMPTY;
        for (int i = 0; i < squares.length; i++) {
            int size = rows.get(i).entries().size();
            total = total.plus(new Census(
                    1,
                    size,
                    0,
                    size,
                    squares[i],
                    rows.get(i).weight() * rows.get(i).target().absSquared()));
        }
        this.census = total;
    }

    static MemoryMatrix of(double[][] a, double[] b) {
        return new MemoryMatrix(IntStream.range(0, b.length)
                .mapToObj(i -> new Row(Label.of(i), vector(a[i], null), Scalar.real(b[i])))
                .toList());
    }

    public static SparseVector vector(double[] re, double[] im) {
        int[] held = IntStream.range(0, re.length)
                .filter(j -> re[j] != 0 || (im != null && im[j] != 0))
                .toArray();
        return new SparseVector(
                Arrays.stream(held).mapToObj(Label::of).toArray(Label[]::new),
                Arrays.stream(held).mapToDouble(j -> re[j]).toArray(),
                im == null ? null : Arrays.stream(held).mapToDouble(j -> im[j]).toArray());
    }

    @Override
    public Census census() {
        return census;
    }

    @Override
    public List<Row> readAll() {
        read(rows.stream().map(Row::label).toList());
        return rows;
    }

    @Override
    public List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed) {
        List<Drawn<Row>> drawn = draw(mixture, draws, seed);
        read(drawn.stream().map(row -> row.row().label()).toList());
        return drawn;
    }

    @Override
    public List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed) {
        roundTrips++;
        return draw(mixture, draws, seed).stream()
                .map(drawn -> new Drawn<>(head(drawn.row()), drawn.times(), drawn.probability()))
                .toList();
    }

    private RowHead head(Row row) {
        return new RowHead(
                row.label(),
                row.entries().size(),
                squares[(int) row.label().number()] / row.weight(),
                row.target(),
                row.weight());
    }

    private List<Drawn<Row>> draw(Mixture mixture, int draws, long seed) {
        double[] weights = new double[rows.size()];
        Arrays.setAll(
                weights,
                i -> share(mixture.byLength(), squares[i], census.normSquared())
                        + share(
                                mixture.byTarget(),
                                rows.get(i).weight() * rows.get(i).target().absSquared(),
                                census.targetNormSquared())
                        + mixture.uniform() / rows.size());
        if (Arrays.stream(weights).sum() == 0) {
            Arrays.fill(weights, 1);
        }
        double total = Arrays.stream(weights).sum();
        Map<Integer, Integer> times = new TreeMap<>();
        Arrays.stream(pick(weights, draws, new SplittableRandom(seed))).forEach(i -> times.merge(i, 1, Integer::sum));
        List<Drawn<Row>> drawn = new ArrayList<>();
        times.forEach((i, count) -> drawn.add(new Drawn<>(rows.get(i), count, weights[i] / total)));
        return drawn;
    }

    private static double share(double share, double weight, double total) {
        return total == 0 ? 0 : share * weight / total;
    }

    private static int[] pick(double[] weights, int count, SplittableRandom random) {
        double[] sums = weights.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return random.doubles(count)
                .mapToInt(u -> -1 - Arrays.binarySearch(sums, u * sums[sums.length - 1]))
                .toArray();
    }

    @Override
    public List<SparseVector> read(List<Label> labels) {
        roundTrips++;
        wholeRowsRead += labels.size();
        List<SparseVector> read = labels.stream().map(this::entries).toList();
        entriesRead += read.stream().mapToLong(SparseVector::size).sum();
        return read;
    }

    @Override
    public List<SparseVector> fetch(List<Label> labels, List<Label> columns) {
        roundTrips++;
        entriesRead += (long) labels.size() * columns.size();
        List<SparseVector> fetched = new ArrayList<>();
        for (Label label : labels) {
            Map<Label, Scalar> values = new HashMap<>();
            columns.forEach(column -> values.put(column, entries(label).get(column)));
            values.values().removeIf(value -> value.abs() == 0);
            fetched.add(SparseVector.of(values));
        }
        return fetched;
    }

    @Override
    public List<List<Entry>> drawEntries(List<Label> labels, int[] counts, long seed) {
        roundTrips++;
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Entry>> drawn = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            SparseVector row = entries(labels.get(i));
            double[] weights = new double[counts[i] == 0 ? 0 : row.size()];
            Arrays.setAll(weights, k -> row.re(k) * row.re(k) + row.im(k) * row.im(k));
            entriesRead += counts[i];
            drawn.add(Arrays.stream(pick(weights, counts[i], random))
                    .mapToObj(k -> new Entry(row.label(k), row.value(k)))
                    .toList());
        }
        return drawn;
    }

    private SparseVector entries(Label row) {
        return rows.get((int) row.number()).entries();
    }

    @Override
    public List<SparseVector> readAfter(List<Label> labels, Label column, int limit) {
        return read(labels).stream()
                .map(row -> SparseVector.of(row.toMap().entrySet().stream()
                        .filter(entry -> column == null || entry.getKey().compareTo(column) > 0)
                        .limit(limit)
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))))
                .toList();
    }

    @Override
    public List<List<Entry>> drawEntriesUniformly(List<Label> labels, int[] counts, long seed) {
        roundTrips++;
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> {
                    SparseVector row = entries(labels.get(i));
                    return random.ints(counts[i], 0, Math.max(1, row.size()))
                            .mapToObj(k -> new Entry(row.label(k), row.value(k)))
                            .toList();
                })
                .toList();
    }
}
