package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.solve.result.Result;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarningsTest {
    @Test
    void anOrdinaryRegressionHasNone() {
        Problem problem = Problem.fullRank(1, 1000, 10, 1);

        assertThat(problem.solve("intercept=true").warnings()).isEmpty();
        assertThat(problem.solve("intercept=true sampleRows=300").warnings()).isEmpty();
        assertThat(Problem.fullRank(1, 10, 10, 0).solve("").warnings()).isEmpty();
    }

    @Test
    void duplicateAndConstantColumnsAreNamed() {
        Problem problem = Problem.of(50, i -> new double[] {i, i % 3, 7, i}, i -> i + i % 3);

        List<String> warnings = problem.solve("intercept=true").warnings();

        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).startsWith("Constant").endsWith(": 2.");
        assertThat(warnings.get(1)).contains("rank-deficient", "duplicates", ": 0, 3.");
    }

    @Test
    void aRankThatIsNotThereIsReported() {
        assertThat(Problem.lowRank(1, 500, 10, 2, 2, 0.1).solve("rank=5").warnings())
                .contains("rank is 5, but the rows have rank 2.");
    }

    @Test
    void aSampleTooSmallForTheRankIsReported() {
        Problem problem = Problem.lowRank(1, 500, 200, 10, 2, 0);

        assertThat(problem.solve("rank=10 sampleRows=20").warnings()).anyMatch(w -> w.contains("Raise sampleRows"));
        assertThat(problem.solve("rank=10 sampleRows=200 sampleColumns=20").warnings())
                .anyMatch(w -> w.contains("Raise sampleColumns"));
    }

    @Test
    void aTargetOfNoiseIsReported() {
        assertThat(Problem.fullRank(1, 1000, 3, 100).solve("").warnings())
                .singleElement()
                .asString()
                .contains("barely explain");
    }

    @Test
    void anExactFitToNoiseIsExplainedAndTheSuggestedRidgePredictsBetter() {
        Problem all = Problem.fullRank(1, 1000, 70, 6);
        Problem few = Problem.of(60, i -> all.a[i], i -> all.b[i]);

        Result plain = few.solve("");

        assertThat(plain.warnings().get(0)).contains("exact only because there are more columns than rows");
        Result advised = few.solve(plain.warnings().get(1).replaceAll(".*with ridge (\\S+)\\. .*", "ridge=$1"));
        assertThat(advised.warnings()).isEmpty();
        assertThat(Problem.error(all.predict(few.x(advised), 0), all.b))
                .isLessThan(0.8 * Problem.error(all.predict(few.x(plain), 0), all.b));
    }

    @Test
    void aHugeColumnDoesNotKeepTheOthersFromBeingDrawn() {
        double[][] a = Problem.gaussian(new Random(1), 100, 30);
        Problem problem = Problem.of(100, i -> Problem.map(30, j -> j == 0 ? 1.7e12 + i : a[i][j]), i -> a[i][1]);

        Result result = problem.solve("intercept=true sampleColumns=600");

        assertThat(result.sampledColumns()).isEqualTo(30);
        assertThat(Problem.error(problem.x(result), Problem.map(30, j -> j == 1 ? 1 : 0)))
                .isLessThan(1e-3);
        assertThat(result.warnings()).noneMatch(w -> w.startsWith("The column draws"));
        // Algorithm 1 draws as published, and says what that misses.
        assertThat(problem.solve("method=paper sampleColumns=200").warnings())
                .anyMatch(w -> w.startsWith("The column draws all fell on 1 of at least 30"));
    }
}
