package io.lensq.service.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.service.monitor.Health;
import io.lensq.service.monitor.ObservedModels;
import io.lensq.service.monitor.RunningErrors;
import io.lensq.service.monitor.Status;
import io.lensq.service.monitor.Summary;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's part on one model, from solutions that the test makes up. */
class ModelDetailTest {
    @Test
    void itLeadsWithTheFormulaAndMarksWhatCannotBeToldYet() {
        Solution solution = solution(Map.of("x", 0.5, "twin", 3.0));
        Statistics statistics = new Statistics(null, null, 5L, Map.of("x", 0.2, "twin", 0.1), null);
        statistics.setErrors("robust");
        statistics.setTestDegreesOfFreedom(5L);
        statistics.setSequential(1_000_000L);
        statistics.setNotEstimable(List.of("twin"));
        solution.setStatistics(statistics);
        solution.setFamily("poisson");
        solution.setFormula("y ~ x + twin + I(x<1)");

        assertThat(render(solution, "x"))
                .containsSubsequence(
                        "y ~ x + twin + I(x&lt;1)",
                        "rate ratio",
                        ">x</a>",
                        "± ∞",
                        ">1.65<",
                        ">twin</a>",
                        "not estimable",
                        "robust",
                        "unbounded",
                        "x <small>over time")
                .doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1e-300, 7, 1e300})
    void aCoefficientOfAnySizeIsDrawn(double value) {
        assertThat(render(solution(Map.of("x", value)), "gone"))
                .contains("x over time", "class=\"point\"")
                .doesNotContain("NaN", "Infinity");
    }

    private static String render(Solution solution, String column) {
        Status status = new Status(
                "lensq",
                1,
                Health.RUNNING,
                List.of(),
                new ObservedModels(),
                List.of(),
                List.of(),
                new RunningErrors(),
                Instant.EPOCH);
        return ModelDetail.render(Summary.of(solution, null, Summary.Detail.FULL), new View("m", column, "", 1), status)
                .render();
    }

    private static Solution solution(Map<String, Object> coefficients) {
        return new Solution(
                "m",
                1L,
                Instant.EPOCH,
                "fit",
                0L,
                "all",
                7L,
                14L,
                0L,
                7L,
                0L,
                2,
                0.0,
                List.of(),
                0.0,
                coefficients,
                true,
                Map.of(),
                null,
                0.5,
                0.0,
                List.of());
    }
}
