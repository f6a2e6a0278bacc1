package io.lensq.internal.solve.paper;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.RowCombination;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.SketchScaling;
import io.lensq.internal.solve.sketch.Draws;
import io.lensq.internal.solve.sketch.Sketch;
import io.lensq.internal.solve.sketch.Sketcher;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Step 6 of Algorithm 1, by Lemma 11: λ = Tr(A†|b⟩⟨ṽ|) is the median of means of X = ‖A‖²_F · bᵢ·conj(ṽⱼ)/Aᵢⱼ, over
 * entries (i, j) drawn by their squares. All the λ share one set of draws.
 */
record MatrixElements(Matrix matrix, SketchScaling scaling, UniformRandomProvider random) {

    /** A median of 9 means is wrong only if 5 of them are. */
    static final int GROUPS = 9;

    private static final int MIN_GROUP_SIZE = 100;

    /** One draw's X without its factor conj(ṽⱼ), divided by the size of its group. */
    private record Term(int group, Scalar value) {}

    /** The λ̃ in the design's units, from groups of so many draws. */
    double[] estimate(Spectrum spectrum, int groupSize) {
        if (spectrum.size() == 0) {
            return new double[0];
        }
        Map<Label, List<Term>> terms = draw(Math.max(MIN_GROUP_SIZE, groupSize));
        // As ṽ = R†w/σ̃ (step 5), a group's mean is ⟨w|Ry⟩/σ̃, where y holds its terms by column.
        List<double[]> means = Arrays.stream(timesSketch(terms, spectrum.design()))
                .map(product -> spectrum.over(spectrum.project(product)))
                .toList();
        return Vectors.of(
                spectrum.size(),
                l -> means.stream().mapToDouble(mean -> mean[l]).sorted().toArray()[GROUPS / 2]);
    }

    private Map<Label, List<Term>> draw(int groupSize) {
        List<Drawn<RowHead>> rows = matrix.pinRows(Sketcher.BY_LENGTH, GROUPS * groupSize, random.nextLong());
        int[] picks = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).row().normSquared() > 0)
                .flatMap(i -> IntStream.range(0, rows.get(i).times()).map(time -> i))
                .toArray();
        ArraySampler.shuffle(random, picks);
        List<Label> labels = rows.stream().map(row -> row.row().label()).toList();
        List<Entry> entries = Draws.entries(matrix, labels, picks, random);
        Map<Label, List<Term>> terms = new TreeMap<>();
        for (int draw = 0; draw < picks.length; draw++) {
            Drawn<RowHead> row = rows.get(picks[draw]);
            Scalar entry = entries.get(draw).value();
            double chance = row.probability() * (entry.absSquared() / row.row().normSquared());
            Scalar value = entry.conjugate()
                    .times(scaling.scale())
                    .times(row.row().target().times(scaling.targetScale()))
                    .times(row.row().weight() / (chance * groupSize));
            terms.computeIfAbsent(entries.get(draw).column(), column -> new ArrayList<>())
                    .add(new Term(draw % GROUPS, value));
        }
        return terms;
    }

    /** Ry for each group, which takes a query of R at each drawn column. */
    private double[][] timesSketch(Map<Label, List<Term>> terms, Design design) {
        Sketch sketch = scaling.sketch();
        List<Label> rows = sketch.heads().stream().map(RowHead::label).toList();
        int width = design.width();
        double[][] products = new double[GROUPS][design.rows()];
        for (List<Label> columns : RowCombination.batches(List.copyOf(terms.keySet()), rows.size())) {
            List<SparseVector> fetched = matrix.fetch(rows, columns);
            for (int i = 0; i < rows.size(); i++) {
                SparseVector row = fetched.get(i);
                double scale = scaling.scale() * Math.sqrt(sketch.mass(i));
                for (int k = 0; k < row.size(); k++) {
                    for (Term term : terms.getOrDefault(row.label(k), List.of())) {
                        Scalar product = row.value(k).times(scale).times(term.value());
                        products[term.group()][width * i] += product.re();
                        if (width == 2) {
                            products[term.group()][2 * i + 1] += product.im();
                        }
                    }
                }
            }
        }
        return products;
    }
}
