package io.lensq.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.solve.plan.MemoryBudget;
import io.lensq.internal.solve.plan.RouteUnavailableException.Cause;
import io.lensq.internal.solve.plan.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways that a solve tries, in order, as each turns out not to serve. */
class RouteChoiceTest {
    private static final Map<String, Census> MODELS = Map.of(
            "small",
            new Census(1000, 10_000, 0, 10, 1, 1),
            "tall",
            new Census(100_000, 500_000, 0, 5, 1, 1),
            "large",
            new Census(10_000_000, 100_000_000, 0, 10, 1, 1),
            "long rows",
            new Census(10_000, 1_000_000_000, 0, 100_000, 1, 1));

    @ParameterizedTest(name = "{0}, {1}: {4}")
    @CsvSource(delimiter = '|', textBlock = """
            # model   | options                      | last columns | why each fails | the ways
            small     | ''                           | 0     | SHAPE   | WHOLE PASSES SAMPLE
            small     | rank=3                       | 0     | SHAPE   | WHOLE SAMPLE
            small     | rank=3 tolerance=0.01        | 0     | SHAPE   | WHOLE TRIAL_SAMPLE PASSES SAMPLE
            small     | formula=y~x                  | 0     | SHAPE   | WHOLE PASSES SAMPLE
            tall      | formula=y~x                  | 0     | SHAPE   | KEPT_SUMS PASSES SAMPLE
            small     | route=sums                   | 0     | LIMIT   | KEPT_SUMS
            small     | route=passes rank=3          | 0     | LIMIT   | PASSES
            small     | sampleRows=100               | 0     | LIMIT   | SAMPLE
            small     | method=paper                 | 0     | LIMIT   | SAMPLE
            small     | family=binomial              | 0     | SHAPE   | SCANNED_SUMS PASSES
            small     | lasso=1                      | 0     | SHAPE   | KEPT_SUMS
            large     | ''                           | 0     | SHAPE   | KEPT_SUMS PASSES SAMPLE
            large     | ''                           | 0     | LIMIT   | KEPT_SUMS SAMPLE
            large     | ''                           | 50000 | SHAPE   | PASSES SAMPLE
            large     | route=sums                   | 0     | NOT_YET | KEPT_SUMS SAMPLE
            large     | route=sample tolerance=0.01 rank=3 | 0 | SHAPE | SAMPLE
            large     | rank=3                       | 50000 | SHAPE   | KEPT_SUMS SAMPLE
            large     | maxCondition=9 tolerance=0.1 | 0     | SHAPE   | KEPT_SUMS TRIAL_SAMPLE PASSES SAMPLE
            large     | rank=3 tolerance=0.01        | 0     | NOT_YET | KEPT_SUMS SAMPLE
            large     | rank=3 halfLife=1d           | 0     | SHAPE   | SCANNED_SUMS PASSES
            large     | omit=user                    | 50000 | SHAPE   | KEPT_SUMS SCANNED_SUMS PASSES SAMPLE
            large     | family=poisson               | 50000 | LIMIT   | PASSES
            large     | absorb=user                  | 50000 | SHAPE   | SCANNED_SUMS
            large     | errors=robust                | 0     | SHAPE   | SCANNED_SUMS
            long rows | ''                           | 0     | SHAPE   | KEPT_SUMS SAMPLE
            long rows | family=binomial              | 0     | SHAPE   | SCANNED_SUMS PASSES
            """)
    void theWaysComeInThisOrder(String model, String options, long lastColumns, Cause cause, String expected) {
        RouteChoice choice = new RouteChoice(
                MODELS.get(model),
                SolveOptions.of(Problem.options(options)),
                new MemoryBudget(1L << 30),
                lastColumns,
                Map.of());

        List<String> tried = new ArrayList<>();
        for (Optional<RouteChoice.Way> way = choice.next(); way.isPresent(); way = choice.next()) {
            tried.add(way.get().name());
            choice = choice.without(way.get(), cause);
        }

        assertThat(String.join(" ", tried)).isEqualTo(expected);
    }
}
