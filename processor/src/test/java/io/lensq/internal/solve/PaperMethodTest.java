package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Result;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperMethodTest {
    private final Problem problem = Problem.lowRank(1, 600, 120, 3, 2, 0.1);

    @Test
    void theErrorFallsAsTheSampleGrowsAndNoRowIsReadWhole() {
        double[] x = problem.reference(3, 0);

        double coarse = medianError("sampleRows=30 sampleColumns=30", x);
        double fine = medianError("sampleRows=1500 sampleColumns=1500", x);

        assertThat(fine).isLessThan(0.12).isLessThan(coarse / 2);
        assertThat(problem.matrix().wholeRowsRead).isZero();
    }

    @Test
    void aRidgeIsOneMoreFunctionOfTheSingularValues() {
        assertThat(medianError("sampleRows=1500 sampleColumns=1500 ridge=0.5", problem.reference(3, 0.5)))
                .isLessThan(0.12);
    }

    @Test
    void everyRowOfRHasTheSameLengthSoTheSingularValuesAddUpToTheNormOfA() {
        Result result = problem.solve("method=paper sampleRows=50 sampleColumns=70");

        double squares =
                result.singularValues().stream().mapToDouble(v -> v * v).sum();
        assertThat(squares / problem.matrix().census().normSquared()).isBetween(1 - 1e-9, 1 + 1e-9);
    }

    @Test
    void anInterceptIsRefused() {
        assertThatThrownBy(() -> Problem.SOLVER.check(Problem.options("method=paper intercept=true")))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("intercept", "method fit");
    }

    private double medianError(String options, double[] expected) {
        return IntStream.range(0, 5)
                .mapToDouble(seed -> error(problem.x(problem.solve("method=paper " + options, seed)), expected))
                .sorted()
                .toArray()[2];
    }
}
