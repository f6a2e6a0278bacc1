package io.lensq.internal.solve;

import static io.lensq.internal.solve.Problem.error;
import static io.lensq.internal.solve.Problem.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.result.Result;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HugeMatrixTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "method=paper sampleRows=1000 sampleColumns=2000 rank=3"})
    void aMatrixOfOrderTwoToTheFiftyIsSolvedQueriedAndSampled(String options) {
        HadamardMatrix matrix = new HadamardMatrix();
        List<Label> columns = new SplittableRandom(1)
                .longs(200, 0, HadamardMatrix.ORDER)
                .mapToObj(Label::of)
                .toList();

        Result result = Problem.SOLVER.solve(Problem.inputOf(matrix), Problem.options(options), 1);

        Implicit x = (Implicit) result.coefficients();
        SparseVector queried = x.query(matrix, columns);
        assertThat(map(result.rank(), result.singularValues()::get))
                .containsExactly(HadamardMatrix.SIGMA, within(0.06));
        assertThat(error(
                        map(200, j -> queried.get(columns.get(j)).re()),
                        map(200, j -> HadamardMatrix.solution(columns.get(j).number()))))
                .isLessThan(0.15);
        assertThat(x.sample(matrix, 50, 1).draws()).hasSize(50);
    }
}
