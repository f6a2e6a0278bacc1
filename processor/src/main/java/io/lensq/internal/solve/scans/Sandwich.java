package io.lensq.internal.solve.scans;

import io.lensq.internal.aggregates.ClusterScores;
import io.lensq.internal.aggregates.RowScores;
import io.lensq.internal.linalg.Dense;
import io.lensq.internal.linalg.Lapack;
import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.options.ErrorKind;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.result.Inference;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.TestDistribution;
import io.lensq.internal.solve.sums.SumsFit;
import io.lensq.internal.sums.Sums;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * Robust and clustered errors: B·(Σ s·sᵀ)·B, with the classical covariance B = FFᵀ. Each score is multiplied by Fᵀ before
 * it is squared, so nearly dependent columns cost the digits of their condition number, and not of its square.
 */
record Sandwich(ScannedSums sums) {
    /** With fewer, tests reject too often (Cameron and Miller, 2015). */
    private static final int FEW_CLUSTERS = 30;

    /** A score is held as bytes, as a shard's part, and in its cluster's sum. */
    private static final int COPIES = 4;

    /** Clusters of equal size count for a third of their number or more, by this measure. */
    private static final int FEW_EFFECTIVE_CLUSTERS = 5;

    private static final int CLUSTERS_AT_ONCE = 4096;

    /** The result with the errors that the options ask for. Its degrees of freedom must be N − K. */
    Result withErrors(Result result) {
        SolveOptions options = sums.fit().options();
        Inference bread = result.statistics().inference();
        if (options.errors() == ErrorKind.CLASSICAL) {
            return result;
        }
        long freedom = result.statistics().find(Statistic.DEGREES_OF_FREEDOM).orElse(0L);
        if (bread == null || freedom <= 0) {
            String why =
                    bread == null ? result.statistics().whyNoInference() : "no row is left to estimate the noise from.";
            Result bare = result.with(result.statistics().withoutInference(why));
            return options.view().halfLife().isPresent()
                    ? bare
                    : bare.withNote("There are no " + options.errors() + " errors, as " + why);
        }
        long rows = result.sampledRows();
        Meat meat = new Meat(bread);
        if (options.errors() == ErrorKind.ROBUST) {
            addRows(meat, bread, result.predictor());
            return result.with(result.statistics()
                    .with(meat.inference(
                            (double) rows / (double) freedom, bread.tests().with(ErrorKind.ROBUST, freedom, rows))));
        }
        long clusters = addClusters(meat, bread, result.predictor());
        String field = options.view().cluster().orElseThrow();
        if (clusters < 2) {
            throw new SolveException(
                    "All rows are in one cluster of \"" + field + "\", and clustered errors need several."
                            + " Check the name: rows must have the column " + field + ", or columns " + field + "=….");
        }
        double correction = (double) clusters / (double) (clusters - 1) * (double) (rows - 1) / (double) freedom;
        Result clustered = result.with(result.statistics()
                .with(meat.inference(correction, bread.tests().with(ErrorKind.CLUSTERED, clusters - 1, clusters))));
        if (clusters >= FEW_CLUSTERS && meat.effectiveScores() < FEW_EFFECTIVE_CLUSTERS) {
            return clustered.withWarning(
                    "Of the " + clusters + " clusters of " + field + ", about " + Math.round(meat.effectiveScores())
                            + " carry the errors, by their size or weight. With so few, clustered errors are often too small.");
        }
        return clusters >= FEW_CLUSTERS
                ? clustered
                : clustered.withWarning("There are only " + clusters + " clusters of " + field + ". With fewer than "
                        + FEW_CLUSTERS + ", clustered errors are often too small, and the p-values with them.");
    }

    private void addRows(Meat meat, Inference bread, LinearPredictor predictor) {
        Sums scores = sums.scans()
                .run(
                        new RowScores(sums.fit().options().family(), predictor, sums.precision()),
                        sums.begin("scoring the rows"));
        if (scores.rowCount() > 0) {
            meat.add(SumsFit.vectorsOf(scores, bread.columns(), bread.means()));
        }
    }

    /** Returns how many there are. */
    private long addClusters(Meat meat, Inference bread, LinearPredictor predictor) {
        int width = 1 + bread.columns().length;
        int pages = (int) (1
                + sums.clusters()
                        * COPIES
                        * Double.BYTES
                        * (width + 2)
                        / sums.fit().budget().bytes());
        long clusters = 0;
        for (int page = 0; page < pages; page++) {
            ClusterScores aggregate = new ClusterScores(
                    sums.fit().options().family(), predictor, List.of(bread.columns()), bread.means(), page, pages);
            double[] scores =
                    byCluster(sums.scans().runEach(shard -> aggregate, sums.begin("scoring the clusters")), width);
            for (int from = 0; from < scores.length; from += CLUSTERS_AT_ONCE * width) {
                int to = Math.min(scores.length, from + CLUSTERS_AT_ONCE * width);
                meat.add(new Dense(width, (to - from) / width, Arrays.copyOfRange(scores, from, to)));
            }
            clusters += scores.length / width;
        }
        return clusters;
    }

    /** Adds up the shards' parts of each cluster's score. */
    private static double[] byCluster(List<ClusterScores.Page> parts, int width) {
        Long2IntOpenHashMap places = new Long2IntOpenHashMap(parts.get(0).clusters().length);
        DoubleArrayList scores = new DoubleArrayList();
        for (ClusterScores.Page part : parts) {
            for (int g = 0; g < part.clusters().length; g++) {
                int at = places.getOrDefault(part.clusters()[g], -1);
                if (at < 0) {
                    places.put(part.clusters()[g], scores.size());
                    scores.addElements(scores.size(), part.scores(), g * width, width);
                }
                for (int j = 0; at >= 0 && j < width; j++) {
                    scores.elements()[at + j] += part.scores()[g * width + j];
                }
            }
        }
        return scores.toDoubleArray();
    }

    /** Σ t·tᵀ over the scores, where t holds the constant's part and then Fᵀs. */
    private static final class Meat {
        private final Inference bread;
        private final int rank;
        private final Dense whitening;
        private final Dense products;
        private double squares;
        private double fourthPowers;

        Meat(Inference bread) {
            this.bread = bread;
            this.rank = bread.factor().columns();
            this.whitening = Dense.of(
                    1 + bread.columns().length,
                    1 + rank,
                    (j, l) -> j > 0 && l > 0
                            ? bread.factor().get(j - 1, l - 1)
                            : j == l ? Math.sqrt(bread.leverageOfMean()) : 0);
            this.products = new Dense(1 + rank, 1 + rank);
        }

        /** Each column is a score: the constant's, and then the centred columns'. */
        void add(Dense scores) {
            Dense whitened = whitening.transposeTimes(scores);
            Lapack.addOuterProducts(whitened, scores.columns(), 1, products);
            for (int g = 0; g < whitened.columns(); g++) {
                double[] score = whitened.column(g);
                double square = Vectors.dot(score, score);
                squares += square;
                fourthPowers += square * square;
            }
        }

        /** How many scores of equal size would be as concentrated. */
        double effectiveScores() {
            return squares * squares / fourthPowers;
        }

        Inference inference(double correction, TestDistribution tests) {
            Lapack.Eigen eigen = Lapack.eigen(products, 1 + rank);
            Dense root = Dense.of(
                    1 + rank,
                    1 + rank,
                    (i, l) -> eigen.vectors().get(i, l) * Math.sqrt(correction * Math.max(0, eigen.values()[l])));
            Dense all = whitening.times(root);
            // The intercept is the fit at the means, less the means times x.
            double[] ofIntercept = Vectors.of(all.rows(), j -> j == 0 ? 1 : -bread.means()[j - 1]);
            return bread.withCovariance(
                    tests,
                    Dense.of(all.rows() - 1, all.columns(), (j, l) -> all.get(j + 1, l)),
                    Vectors.norm(all.transposeTimes(ofIntercept)));
        }
    }
}
