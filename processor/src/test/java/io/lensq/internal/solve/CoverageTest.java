package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.coefficient;
import static io.lensq.internal.solve.ShardedProblem.standardError;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.solve.result.Result;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

/** Counts how often a 95% interval misses a true coefficient of 0. An honest one misses 20 of 400 on average, and lies outside 8 to 35 about once in 800 seeds. */
class CoverageTest {
    private static final int EXPERIMENTS = 400;
    private static final int ROWS = 240;

    /** Makes row i of one experiment. {@code users} holds a random number for each. */
    private interface Rows {
        void put(ShardedProblem model, int i, Random random, double[] users);
    }

    @Test
    void classicalIntervalsCoverUnderEqualNoise() {
        Rows rows =
                (model, i, random, users) -> model.put(i, Map.of("x", random.nextGaussian()), random.nextGaussian());

        assertThat(misses(rows, "errors=classical")[0]).isBetween(8, 35);
    }

    @Test
    void onlyRobustIntervalsCoverUnderNoiseThatGrowsWithTheFeature() {
        int[] misses = misses(
                (model, i, random, users) -> {
                    double x = random.nextGaussian();
                    model.put(i, Map.of("x", x), x * random.nextGaussian());
                },
                "errors=robust",
                "errors=classical");

        assertThat(misses[0]).isBetween(8, 35);
        assertThat(misses[1]).isGreaterThan(70);
    }

    @Test
    void onlyClusteredIntervalsCoverWhereEachUserStaysInOneArm() {
        int[] misses = misses(
                (model, i, random, users) -> model.put(
                        i, Map.of("x", i % 2, "user", i % 40, "day", i / 40), users[i % 40] + random.nextGaussian()),
                "tags=user,day cluster=user",
                "tags=user absorb=day cluster=user",
                "tags=user,day errors=robust");

        assertThat(misses[0]).isBetween(8, 35);
        assertThat(misses[1]).isBetween(8, 35);
        assertThat(misses[2]).isGreaterThan(70);
    }

    @Test
    void theIntervalsOfALogisticModelCover() {
        Rows rows = (model, i, random, users) ->
                model.put(i, Map.of("x", random.nextGaussian()), random.nextInt(3) == 0 ? 1 : 0);

        assertThat(misses(rows, "family=binomial")[0]).isBetween(8, 35);
    }

    @Test
    void onlyTheSequentialIntervalCoversAtEveryLook() {
        Random random = new Random(2);
        int sequential = 0;
        int fixed = 0;
        for (int experiment = 0; experiment < EXPERIMENTS / 4; experiment++) {
            boolean sequentialMissed = false;
            boolean fixedMissed = false;
            try (ShardedProblem model = new ShardedProblem()) {
                for (int i = 0; i < 60; i++) {
                    model.put(i, Map.of("x", i % 2), random.nextGaussian());
                    if (i >= 3) {
                        Result look = model.solve("intercept=true sequential=60");
                        sequentialMissed |= missesZero(look);
                        fixedMissed |= Math.abs(coefficient(look, "x"))
                                > new TDistribution(i - 1).inverseCumulativeProbability(0.975)
                                        * standardError(look, "x");
                    }
                }
            }
            sequential += sequentialMissed ? 1 : 0;
            fixed += fixedMissed ? 1 : 0;
        }

        assertThat(sequential).as("of 100").isLessThanOrEqualTo(5);
        assertThat(fixed).as("of 100").isGreaterThan(20);
    }

    /** For each set of options, on the same experiments. */
    private static int[] misses(Rows rows, String... options) {
        Random random = new Random(1);
        int[] misses = new int[options.length];
        for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
            double[] users = Problem.gaussian(random, 1, ROWS)[0];
            try (ShardedProblem model = new ShardedProblem()) {
                IntStream.range(0, ROWS).forEach(i -> rows.put(model, i, random, users));
                Arrays.setAll(
                        misses, k -> misses[k] + (missesZero(model.solve("intercept=true " + options[k])) ? 1 : 0));
            }
        }
        return misses;
    }

    private static boolean missesZero(Result result) {
        return Math.abs(coefficient(result, "x"))
                > result.statistics().inference().tests().criticalValue(0.95) * standardError(result, "x");
    }
}
