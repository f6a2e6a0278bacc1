package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.standardError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import io.lensq.internal.solve.result.TestDistribution;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are fixest's. */
class StandardErrorsTest {
    private static final String PLAIN = "intercept=true tags=firm,year ";

    @Test
    void robustErrorsAreThoseOfHc1() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            Result result = panel.solve(PLAIN + "errors=robust");

            Panel.assertTable(result, 1e-10, 2.00928797138, 0.180079322604, -1.13362137007, 0.15768778579);
            assertThat(result.statistics().inference().tests().freedom()).isEqualTo(297);
        }
    }

    @Test
    void clusteredErrorsHaveADegreeOfFreedomForEachClusterButOne() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            Result result = panel.solve(PLAIN + "cluster=firm");

            Panel.assertTable(result, 1e-10, 2.00928797138, 0.14404478735, -1.13362137007, 0.136498222732);
            assertThat(result.statistics().inference().tests().freedom()).isEqualTo(39);
            assertThat(result.statistics().find(Statistic.DEGREES_OF_FREEDOM)).contains(297L);
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void aPlainColumnHasItsValuesForClustersAndZeroIsOneOfThem() {
        try (ShardedProblem panel =
                Panel.of(row -> Map.of("x", row.x(), "z", row.z(), "firm", row.firm()), Panel::y, Panel::weight)) {
            assertThat(standardError(panel.solve("intercept=true tags=firm cluster=firm"), "x"))
                    .isCloseTo(0.14404478735, within(1e-10));
        }
    }

    @Test
    void anEpochTimeCostsNoDigitsOfTheErrors() {
        try (ShardedProblem panel = Panel.of(
                row -> Map.of("x", 1.7e9 + 1e4 * row.x(), "z", row.z(), "firm=" + row.firm(), 1),
                Panel::y,
                Panel::weight)) {
            assertThat(1e4 * standardError(panel.solve("intercept=true tags=firm cluster=firm"), "x"))
                    .isCloseTo(0.14404478735, within(1e-9));
            assertThat(1e4 * standardError(panel.solve("intercept=true tags=firm errors=robust"), "x"))
                    .isCloseTo(0.180079322604, within(1e-9));
        }
    }

    @Test
    void clustersThatDoNotFitAtOnceAreTakenInPages() {
        try (ShardedProblem many = new ShardedProblem()) {
            for (int i = 0; i < 60_000; i++) {
                many.put(i, Map.of("x", Math.sin(i), "user", i), Math.sin(i) * Math.cos(3.0 * i));
            }
            Result robust = many.solve("intercept=true tags=user errors=robust");
            Result atOnce = many.solve("intercept=true tags=user cluster=user");
            many.solver = new Solver(7 << 20);
            Result paged = many.solve("intercept=true tags=user cluster=user");

            // With one row in each cluster, the two kinds are the same.
            assertThat(standardError(paged, "x")).isCloseTo(standardError(robust, "x"), withinPercentage(1e-8));
            assertThat(paged.statistics().inference().tests().units()).isEqualTo(60_000);
            assertThat(paged.provenance().passes())
                    .isGreaterThan(atOnce.provenance().passes());
        }
    }

    @Test
    void fewClustersGetAWarningAndOneIsRefused() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            assertThat(panel.solve(PLAIN + "cluster=year").warnings())
                    .singleElement()
                    .asString()
                    .contains("only 6 clusters");
            assertThatThrownBy(() -> panel.solve(PLAIN + "cluster=frim"))
                    .hasMessageContainingAll("one cluster", "frim");
        }
    }

    @Test
    void clustersOfWhichFewHaveTheWeightGetAWarning() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, row -> row.firm() < 3 ? 1000 : 1)) {
            assertThat(panel.solve(PLAIN + "cluster=firm").warnings())
                    .singleElement()
                    .asString()
                    .contains("Of the 40 clusters");
        }
    }

    @Test
    void theSequentialCriticalValueIsThatOfItsFormula() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            TestDistribution tests = panel.solve(PLAIN + "sequential=1000")
                    .statistics()
                    .inference()
                    .tests();

            assertThat(tests.criticalValue(0.95)).isCloseTo(3.230349516665358, within(1e-10));
            assertThat(tests.criticalValue(0.9)).isCloseTo(2.89690327530948, within(1e-10));
        }
    }
}
