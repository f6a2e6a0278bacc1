package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.passes.BlockLayout;
import io.lensq.internal.passes.BlockPass;
import io.lensq.internal.passes.GradientPass;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.result.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Makes the scans that conjugate gradients need: passes, each a step for several ridges at once, and the blocks that precondition them. */
final class GradientScans {
    /** A family's working weights move most at first, so the blocks are taken again after 4, 8, 16 and then every 16 passes. */
    private static final int FIRST_REWEIGHING = 4;

    private static final int MAX_BETWEEN_REWEIGHINGS = 16;

    private final Scans scans;
    private final Objective objective;
    private final SurveyedColumns columns;
    private final PassCounter counter;
    private final BlockLayout layout;
    private int nextReweighing = FIRST_REWEIGHING;

    GradientScans(Scans scans, Objective objective, PassCounter counter) {
        this.scans = scans;
        this.objective = objective;
        this.columns = objective.columns();
        this.counter = counter;
        this.layout = ColumnBlocks.of(columns);
    }

    /** Only rows that do not stay decoded can. */
    boolean rowsAreChanging() {
        return scans.facts().changing();
    }

    /** The blocks of the Hessian at x. */
    BlockGram blocksAt(double[] x) {
        double[] shifts = Vectors.of(columns.size(), columns::shift);
        List<BlockPass.Result> results = scans.runEach(
                shard -> new BlockPass(
                        objective.family(),
                        blocksOf(shard),
                        columns.numbering.toShard(shard, List.of(shifts)),
                        objective.intercept(x),
                        objective.isLinear() ? new double[0] : columns.numbering.toShard(shard, List.of(x))),
                visited -> {});
        double[] cells = new double[layout.cells()];
        for (int shard = 0; shard < results.size(); shard++) {
            addCells(shard, results.get(shard).cells(), cells);
        }
        return new BlockGram(
                columns,
                layout,
                total(results, BlockPass.Result::mass),
                columns.numbering.fromShards(shard -> results.get(shard).sums(), 0, 1),
                cells,
                results.get(0).measured());
    }

    private int[] blocksOf(int shard) {
        return Arrays.stream(columns.numbering.ofShard(shard))
                .map(j -> j == ColumnNumbering.GONE ? BlockLayout.ALONE : layout.block(j))
                .toArray();
    }

    private void addCells(int shard, double[] theirs, double[] cells) {
        int[] numbers = columns.numbering.ofShard(shard);
        BlockLayout own = new BlockLayout(blocksOf(shard));
        for (int j = 0; j < numbers.length; j++) {
            for (int at = 0; at <= own.position(j) && numbers[j] != ColumnNumbering.GONE; at++) {
                cells[layout.cell(numbers[j], numbers[own.member(j, at)])] += theirs[own.firstCell(j) + at];
            }
        }
    }

    /**
     * Advances each run by one pass, and returns the weight of the rows that were left out.
     *
     * @param rough whether the 7 digits of a float are enough
     */
    double pass(List<ConjugateGradients> runs, boolean holdsOut, boolean rough) {
        if (!objective.isLinear() && counter.made() >= nextReweighing) {
            nextReweighing += Math.min(nextReweighing, MAX_BETWEEN_REWEIGHINGS);
            BlockGram blocks = blocksAt(runs.get(runs.size() / 2).beforeLastStep());
            runs.forEach(run -> run.use(blocks));
        }
        boolean coarse = rough && runs.stream().allMatch(ConjugateGradients::suitsFloats);
        if (coarse) {
            runs.forEach(ConjugateGradients::roundToFloats);
        }
        List<double[]> vectors = runs.stream()
                .flatMap(run -> Stream.of(run.x(), run.direction()))
                .toList();
        double[] shifts = Vectors.of(vectors.size(), t -> -objective.intercept(vectors.get(t)));
        List<GradientPass.Result> results = counter.count(
                holdsOut
                        ? "choosing the ridge"
                        : "with ridge " + Wording.brief(runs.get(0).ridge()),
                () -> scans.runEach(
                        shard -> new GradientPass(
                                objective.family(),
                                holdsOut,
                                coarse,
                                shifts,
                                columns.numbering.toShard(shard, vectors)),
                        visited -> {}));
        for (int l = 0; l < runs.size(); l++) {
            runs.get(l)
                    .advance(new ConjugateGradients.Measured(
                            product(results, 2 * l, 1),
                            product(results, 2 * l + 1, -1),
                            line(results, GradientPass.Result::training, l),
                            line(results, GradientPass.Result::heldOut, l)));
        }
        return total(results, GradientPass.Result::heldOutMass);
    }

    private double[] product(List<GradientPass.Result> results, int t, double sign) {
        int width = results.get(0).sums().length;
        double[] raw = columns.numbering.fromShards(shard -> results.get(shard).products(), t, width);
        double sum = total(results, result -> result.sums()[t]);
        double ofIntercept = columns.centred ? sum : 0;
        return Vectors.of(
                raw.length + 1, j -> sign * (j < raw.length ? columns.centredProduct(j, raw[j], sum) : ofIntercept));
    }

    private static ConjugateGradients.Line line(
            List<GradientPass.Result> results, Function<GradientPass.Result, double[]> rows, int ridge) {
        double[] sums = Vectors.of(3, k -> total(results, result -> rows.apply(result)[3 * ridge + k]));
        return new ConjugateGradients.Line(sums[0], -sums[1], sums[2]);
    }

    private static <R> double total(List<R> results, ToDoubleFunction<R> part) {
        return results.stream().mapToDouble(part).sum();
    }
}
