package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.coefficient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are those of R's glm, with sandwich's errors. */
class FamiliesTest {
    private static final String BINOMIAL = "intercept=true tags=firm,year family=binomial ";

    private static Map<String, Double> withOffset(Panel row) {
        return Map.of("x", row.x(), "z", row.z(), "o", row.offset());
    }

    @Test
    void aWeightedLogisticModelHasClassicalAndClusteredErrors() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::yes, Panel::weight)) {
            Result classical = panel.solve(BINOMIAL);

            Panel.assertTable(classical, 1e-6, 0.980096468727, 0.133267819021, -0.801252605757, 0.120084008708);
            Panel.assertTable(
                    panel.solve(BINOMIAL + "cluster=firm"),
                    1e-6,
                    0.980096468727,
                    0.242798947741,
                    -0.801252605757,
                    0.186527183836);
            assertDeviances(classical, 711.868970663, 816.350400231);
        }
    }

    @Test
    void anOffsetCountsInTheFitAndInTheNullDeviance() {
        try (ShardedProblem counts = Panel.of(FamiliesTest::withOffset, Panel::count, row -> 1);
                ShardedProblem answers = Panel.of(FamiliesTest::withOffset, Panel::yes, row -> 1)) {
            Result poisson = counts.solve("intercept=true family=poisson offset=o");

            Panel.assertTable(poisson, 1e-6, 0.576267443976, 0.0561460312706, -0.123580820758, 0.0471111640046);
            Panel.assertTable(
                    counts.solve("intercept=true family=poisson offset=o errors=robust"),
                    1e-6,
                    0.576267443976,
                    0.0731456656524,
                    -0.123580820758,
                    0.0629687032397);
            assertThat(coefficient(poisson, "o")).isEqualTo(1);
            assertDeviances(poisson, 386.147599443, 502.974953291);
            assertDeviances(answers.solve("intercept=true family=binomial offset=o"), 389.765881103, 444.609764984);
        }
    }

    @Test
    void aSolveStartsFromTheLastAndForgetsARowThatWasDeleted() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::yes, Panel::weight)) {
            panel.put(1000, Map.of("x", 3, "z", -1), 0);
            Result cold = panel.solve(BINOMIAL);
            panel.delete(1000);
            Result warm = panel.solve(BINOMIAL);

            Panel.assertTable(warm, 1e-6, 0.980096468727, 0.133267819021, -0.801252605757, 0.120084008708);
            assertThat(warm.provenance().passes()).isLessThan(cold.provenance().passes());
        }
    }

    @Test
    void separationNamesItsColumnAndARidgeEndsIt() {
        try (ShardedProblem panel = Panel.of(
                row -> Map.of("x", row.x(), "coupon", row.i() % 9 == 0 ? row.yes() : 0), Panel::yes, row -> 1)) {
            assertThat(panel.solve("intercept=true family=binomial").warnings())
                    .singleElement()
                    .asString()
                    .contains("separated", "coupon", "ridge");
            assertThat(panel.solve("intercept=true family=binomial ridge=1").warnings())
                    .isEmpty();
        }
    }

    @Test
    void aTargetOutOfRangeIsRefusedWithItsRow() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::yes, Panel::weight)) {
            panel.put(4711, Map.of("x", 1), 2);
            assertThatThrownBy(() -> panel.solve(BINOMIAL)).hasMessageContainingAll("4711", "binomial");

            panel.put(4711, Map.of("x", 1), -1);
            assertThatThrownBy(() -> panel.solve("family=poisson")).hasMessageContainingAll("4711", "poisson");
        }
    }

    @Test
    void leastSquaresOfAYesOrNoNamesTheFamily() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::yes, Panel::weight)) {
            assertThat(panel.solve("intercept=true").notes()).anyMatch(note -> note.contains("family"));
            assertThat(panel.solve("intercept=true route=sums").notes()).anyMatch(note -> note.contains("family"));
        }
    }

    private static void assertDeviances(Result result, double deviance, double ofNull) {
        assertThat(result.statistics().find(Statistic.DEVIANCE).orElseThrow()).isCloseTo(deviance, within(1e-6));
        assertThat(result.statistics().find(Statistic.NULL_DEVIANCE).orElseThrow())
                .isCloseTo(ofNull, within(1e-6));
    }
}
