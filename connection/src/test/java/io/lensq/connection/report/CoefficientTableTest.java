package io.lensq.connection.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.common.Scalar;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are SciPy's. A sequential p is the root, found by search, of "the interval ends at 0". */
class CoefficientTableTest {
    private final Solution solution = new Solution();
    private final Statistics statistics = new Statistics();

    @BeforeEach
    void describe() {
        solution.setRowCount(500);
        solution.setIntercept(0.0);
        solution.setCoefficients(Map.of("x", 0.5, "sure", 1.0));
        solution.setStatistics(statistics);
        statistics.setDegreesOfFreedom(10L);
        statistics.setStandardErrors(Map.of("x", 0.2, "sure", 0.2));
    }

    @ParameterizedTest
    @CsvSource({
        ",,,0.03144684423660882,2.228138851986274",
        "clustered,47,2.0117405137297655,0.015966868057577865,2.0117405137297655",
        "classical,,1.959963984540054,0.012419330651552265,1.959963984540054"
    })
    void aTestUsesTheDescriptorsDistributionAndAnEarlierReleasesIsClassical(
            String errors, Long degrees, Double given, double p, double critical) {
        statistics.setErrors(errors);
        statistics.setTestDegreesOfFreedom(degrees);
        statistics.setCriticalValue(given);

        Significance test = new CoefficientTable(solution).column("x").test();

        assertThat(test.p()).isCloseTo(p, within(1e-12));
        assertThat(test.low()).isCloseTo(0.5 - 0.2 * critical, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"48,47,0.10486683876037517", ",497,0.0001349848880216149"})
    void aSequentialPIsTheLeastLevelWhoseIntervalLeavesOutZero(Long clusters, long degrees, double p) {
        statistics.setErrors(clusters == null ? "classical" : "clustered");
        statistics.setClusters(clusters);
        statistics.setTestDegreesOfFreedom(degrees);
        statistics.setSequential(1000L);

        CoefficientTable table = new CoefficientTable(solution);

        assertThat(table.column("sure").test().p()).isCloseTo(p, within(1e-12));
        assertThat(table.column("sure").test().high())
                .as("with no critical value")
                .isInfinite();
        assertThat(table.errors().orElseThrow().description()).contains("sequential", "unbounded");
    }

    @Test
    void aColumnThatOthersExplainKeepsItsErrorAndGetsNoTest() {
        statistics.setNotEstimable(List.of("x"));

        assertThat(new CoefficientTable(solution).column("x"))
                .isEqualTo(new CoefficientTable.Line("x", Scalar.real(0.5), 0.2, null, false));
    }

    @Test
    void numericColumnsLeadWhateverTheirUnits() {
        solution.setCoefficients(Map.of("shop=1", 90.0, "shop=2", 50.0, "cents", -2e-5, "I(age>=65)", 3.0));
        statistics.setStandardErrors(Map.of("shop=1", 9.0, "shop=2", 1.0, "cents", 1e-6, "I(age>=65)", 1.0));
        assertThat(ColumnOrder.leading(solution, 3)).containsExactly("cents", "I(age>=65)", "shop=2");

        statistics.setLeading(List.of("I(age>=65)", "cut from the descriptor", "cents"));
        assertThat(ColumnOrder.leading(solution, 3)).containsExactly("I(age>=65)", "cents", "shop=2");
    }
}
