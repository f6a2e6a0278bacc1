package io.lensq.internal.solve.sketch;

import io.lensq.common.Label;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Method;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SamplePlan;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws a sketch from the matrix, in one round trip for rows, or three for rows and columns. */
public record Sketcher(Matrix matrix, SolveOptions options, MemoryBudget budget, UniformRandomProvider random) {
    public static final Mixture BY_LENGTH = new Mixture(1, 0, 0);

    /** By length alone, a short row with a large target would be missed, or given an enormous weight. */
    private static final Mixture FOR_FITTING = new Mixture(0.5, 0.25, 0.25);

    /** Heavy-tailed columns still give a distinct one for every few draws. One in twenty means that most are unseen. */
    private static final int CROWDED_OUT = 20;

    public Sketch draw(SamplePlan plan) {
        Census census = matrix.census();
        long mostRows = Math.min(plan.rows(), census.rowCount());
        double mostEntries = Math.min((double) mostRows * (double) census.longestRow(), (double) census.entryCount());
        if (plan.columns() == 0 && budget.holds(mostRows, mostEntries)) {
            return Sketch.of(
                    RowSample.distinct(matrix.drawRows(FOR_FITTING, plan.rows(), random.nextLong()), plan.rows()));
        }
        RowSample<RowHead> heads = pinRows(plan.rows());
        if (plan.columns() > 0) {
            return drawColumns(heads, plan.columns());
        }
        // The draws favour long rows, so these may be longer than the plan expected.
        double length = meanLength(heads);
        if (SamplePlan.tooLong(heads.size(), length, budget, options)) {
            int columns = plan.withColumns(census, options, budget).columns();
            return drawColumns(heads, columns);
        }
        if (!budget.holds(heads.size(), heads.size() * length)) {
            heads = heads.thinned((int) (0.8 * (double) budget.entries() / (length + 5)), random);
        }
        return Sketch.of(new RowSample<>(rows(heads, matrix.read(labels(heads))), heads.inclusions()));
    }

    /** Step 2: rows by length-square, or for a fit by the mixture. */
    private RowSample<RowHead> pinRows(int draws) {
        boolean paper = options.method() == Method.PAPER;
        List<Drawn<RowHead>> drawn = matrix.pinRows(paper ? BY_LENGTH : FOR_FITTING, draws, random.nextLong());
        return paper ? RowSample.repeated(drawn, draws) : RowSample.distinct(drawn, draws);
    }

    /** Step 3: a row of R by its squared length, which in Algorithm 1 is uniform, then one of its entries by square. */
    private Sketch drawColumns(RowSample<RowHead> heads, int draws) {
        double[] squares = Vectors.of(
                heads.size(), i -> mass(heads, i) * heads.rows().get(i).normSquared());
        double total = Arrays.stream(squares).sum();
        Map<Label, Integer> times = new TreeMap<>();
        if (total > 0) {
            Draws.entries(matrix, labels(heads), Draws.indices(squares, draws, random), random)
                    .forEach(entry -> times.merge(entry.column(), 1, Integer::sum));
        }
        if (options.method() == Method.FIT && isCrowdedOut(times, heads, draws)) {
            return drawMoreColumns(heads, times.keySet(), total, draws);
        }
        // The start of step 4: query the entries of C.
        List<SparseVector> entries = matrix.fetch(labels(heads), List.copyOf(times.keySet()));
        Map<Label, Inclusion> columns = new HashMap<>();
        columnSquares(entries, heads)
                .forEach((column, square) -> columns.put(
                        column,
                        options.method() == Method.PAPER
                                ? Inclusion.repeated(square[0] / total, draws, times.getOrDefault(column, 0))
                                : Inclusion.distinct(square[0] / total, draws)));
        return new Sketch(Read.ROWS_AND_COLUMNS, rows(heads, entries), heads.inclusions(), columns, heads.rows());
    }

    /** Whether a few huge columns have taken nearly all the draws from many others. */
    private static boolean isCrowdedOut(Map<Label, Integer> times, RowSample<RowHead> heads, int draws) {
        long longest =
                heads.rows().stream().mapToLong(RowHead::entryCount).max().orElse(0);
        return !times.isEmpty() && (long) CROWDED_OUT * times.size() < Math.min(draws, longest);
    }

    /** Draws again, now blind to the sizes of the entries. A column may come in by either round. */
    private Sketch drawMoreColumns(RowSample<RowHead> heads, Set<Label> found, double totalSquares, int draws) {
        double[] entryMasses = Vectors.of(
                heads.size(), i -> mass(heads, i) * (double) heads.rows().get(i).entryCount());
        int more = draws - found.size();
        int[] counts = new int[heads.size()];
        for (int row : Draws.indices(entryMasses, more, random)) {
            counts[row]++;
        }
        Set<Label> drawn = new TreeSet<>(found);
        matrix.drawEntriesUniformly(labels(heads), counts, random.nextLong())
                .forEach(row -> row.forEach(entry -> drawn.add(entry.column())));
        List<SparseVector> entries = matrix.fetch(labels(heads), List.copyOf(drawn));
        double totalMass = Arrays.stream(entryMasses).sum();
        Map<Label, Inclusion> columns = new HashMap<>();
        columnSquares(entries, heads)
                .forEach((column, sums) -> columns.put(
                        column,
                        Inclusion.distinct(sums[0] / totalSquares, draws)
                                .or(Inclusion.distinct(sums[1] / totalMass, more))));
        return new Sketch(Read.ROWS_AND_COLUMNS, rows(heads, entries), heads.inclusions(), columns, heads.rows());
    }

    /** For each column, the sum of its squares and the sum of the masses of the rows that have it. */
    private static Map<Label, double[]> columnSquares(List<SparseVector> rows, RowSample<RowHead> heads) {
        Map<Label, double[]> squares = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            SparseVector row = rows.get(i);
            double mass = mass(heads, i);
            for (int k = 0; k < row.size(); k++) {
                double[] sums = squares.computeIfAbsent(row.label(k), column -> new double[2]);
                sums[1] += mass;
                sums[0] += mass * (row.re(k) * row.re(k) + row.im(k) * row.im(k));
            }
        }
        return squares;
    }

    private static double mass(RowSample<RowHead> heads, int row) {
        return heads.inclusions().get(row).mass() * heads.rows().get(row).weight();
    }

    private static double meanLength(RowSample<RowHead> heads) {
        return heads.rows().stream().mapToLong(RowHead::entryCount).average().orElse(0);
    }

    private static List<Label> labels(RowSample<RowHead> heads) {
        return heads.rows().stream().map(RowHead::label).toList();
    }

    private static List<Row> rows(RowSample<RowHead> heads, List<SparseVector> entries) {
        return IntStream.range(0, heads.size())
                .mapToObj(i -> new Row(
                        heads.rows().get(i).label(),
                        entries.get(i),
                        heads.rows().get(i).target(),
                        heads.rows().get(i).weight()))
                .toList();
    }
}
