package io.lensq.internal.solve.passes;

import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.passes.SubspacePass;
import io.lensq.internal.scan.Scans;
import java.util.ArrayList;
import java.util.List;

/** Multiplies by AᵀWA on the shards, where A has its columns centred and standardized as the options say. */
final class SubspaceScans {
    private final Scans scans;
    private final SurveyedColumns columns;
    private final PassCounter counter;

    SubspaceScans(Scans scans, SurveyedColumns columns, PassCounter counter) {
        this.scans = scans;
        this.columns = columns;
        this.counter = counter;
    }

    /** @param rough whether the 7 digits of a float are enough */
    RitzPairs pass(Dense basis, boolean rough) {
        boolean coarse = rough && columns.suitsFloats();
        int count = basis.columns();
        List<double[]> vectors = new ArrayList<>();
        for (int l = 0; l < count; l++) {
            vectors.add(columns.inUserUnits(basis.column(l)));
        }
        vectors.add(new double[columns.size()]);
        if (coarse) {
            vectors.forEach(Vectors::roundToFloats);
        }
        double[] shifts =
                Vectors.of(count + 1, t -> t < count ? Vectors.dot(columns.means, vectors.get(t)) : columns.targetMean);
        List<SubspacePass.Result> results = counter.count(
                "with " + count + " vectors",
                () -> scans.runEach(
                        shard -> new SubspacePass(coarse, shifts, columns.numbering.toShard(shard, vectors)),
                        visited -> {}));
        Dense products = new Dense(columns.size(), count);
        for (int l = 0; l < count; l++) {
            products.setColumn(l, product(results, l));
        }
        return new RitzPairs(basis, products, product(results, count));
    }

    private double[] product(List<SubspacePass.Result> results, int t) {
        int width = results.get(0).sums().length;
        double[] raw = columns.numbering.fromShards(shard -> results.get(shard).products(), t, width);
        double sum = results.stream().mapToDouble(result -> result.sums()[t]).sum();
        return columns.inUserUnits(Vectors.of(raw.length, j -> columns.centredProduct(j, raw[j], sum)));
    }
}
