package io.lensq.internal.solve.result;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.design.Design;
import io.lensq.internal.solve.design.Scaling;
import io.lensq.internal.solve.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The combinations of columns that are the same in every row. The data say nothing of x along any of them.
 *
 * @param vectors in the user's units, each of such a size that its largest term varies by about 1
 */
public record Dependences(List<SparseVector> vectors) {
    public static final Dependences NONE = new Dependences(List.of());

    /** A smaller part in a combination, of columns of equal size, is rounding. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final double TOLERANCE = 1e-6;

    /** Of the columns that the design uses. */
    static Dependences of(Scaling scaling, Spectrum spectrum, IndicatorSets sets) {
        return new Dependences(
                spectrum.rank() + sets.lostRank() == scaling.columnCount()
                        ? sets.dependences()
                        : byQr(scaling, spectrum));
    }

    /** ΣVᵀ is the design, rotated. With its columns at equal sizes, pivoted QR writes each dependent one by the others. */
    private static List<SparseVector> byQr(Scaling scaling, Spectrum spectrum) {
        double[] lengths = scaling.referenceLengths();
        int rank = spectrum.size();
        Dense right = spectrum.right();
        Lapack.Pivoted qr = Lapack.pivotedQr(
                Dense.of(rank, lengths.length, (l, j) -> spectrum.value(l) * right.get(j, l) / lengths[j]));
        Dense inverse = Lapack.inverse(Dense.of(rank, rank, qr.triangle()::get));
        Dense parts = inverse.times(
                Dense.of(rank, lengths.length - rank, (i, d) -> qr.triangle().get(i, rank + d)));
        double[] noise = Vectors.of(
                rank,
                i -> Math.max(
                        NEGLIGIBLE, Design.RANK_TOLERANCE * Vectors.norm(Vectors.of(rank, l -> inverse.get(i, l)))));
        List<SparseVector> vectors = new ArrayList<>();
        for (int d = 0; d < parts.columns(); d++) {
            Map<Label, Scalar> terms = new HashMap<>();
            for (int i = 0; i <= rank; i++) {
                double part = i < rank ? parts.get(i, d) : -1;
                int j = qr.order()[i < rank ? i : rank + d];
                if (i == rank || Math.abs(part) > noise[i]) {
                    int position = j / scaling.width();
                    terms.put(
                            scaling.label(position),
                            Scalar.real(part * scaling.unit(position) * Math.sqrt(scaling.mass()) / lengths[j]));
                }
            }
            vectors.add(SparseVector.of(terms));
        }
        return vectors;
    }

    /** With a column that is a dependence by itself. A change of {@code size} in it is a large one. */
    Dependences and(Label column, double size) {
        SparseVector alone = SparseVector.of(Map.of(column, Scalar.real(1 / Math.max(size, Double.MIN_NORMAL))));
        return new Dependences(Stream.concat(vectors.stream(), Stream.of(alone)).toList());
    }

    /** The columns that take part in one. What all the indicators of a full set have in common does not count. */
    List<Label> columns(IndicatorSets sets) {
        Set<Label> found = new TreeSet<>();
        for (SparseVector vector : vectors) {
            Set<Label> own = new HashSet<>(List.of(vector.labels()));
            for (List<Label> set : sets.columns()) {
                if (set.stream().anyMatch(own::contains)) {
                    DoubleSummaryStatistics parts = set.stream()
                            .mapToDouble(column -> vector.get(column).re())
                            .summaryStatistics();
                    set.forEach(own::remove);
                    if (parts.getMax() - parts.getMin() > TOLERANCE * Math.abs(parts.getMax())) {
                        found.addAll(set);
                    }
                }
            }
            found.addAll(own);
        }
        return List.copyOf(found);
    }

    /**
     * The columns of the first dependence along which a combination of the coefficients would move; empty if none.
     *
     * @param floor the size below which a term is rounding
     */
    List<Label> brokenBy(ToDoubleFunction<Label> combination, double floor) {
        for (SparseVector vector : vectors) {
            double[] terms = Vectors.of(vector.size(), j -> vector.re(j) * combination.applyAsDouble(vector.label(j)));
            if (Math.abs(Arrays.stream(terms).sum()) > TOLERANCE * (floor + Vectors.norm(terms))) {
                return List.of(vector.labels());
            }
        }
        return List.of();
    }
}
