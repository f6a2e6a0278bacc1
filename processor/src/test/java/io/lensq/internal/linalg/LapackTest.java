package io.lensq.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LapackTest {
    private static final int ORDER = 12;

    /** Second differences, whose eigenvalues are 2 + 2·cos(kπ/(n + 1)). */
    private final Dense matrix = Dense.of(ORDER, ORDER, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, ORDER})
    void eachEigenRoutineCanStandInForTheOther(int count) {
        for (Lapack.Eigen eigen :
                List.of(Lapack.eigenByDividing(matrix.copy(), count), Lapack.eigenByIndex(matrix.copy(), count))) {
            assertThat(eigen.values()).containsExactly(eigenvalues(count), within(1e-13));
            for (int l = 0; l < count; l++) {
                double[] vector = eigen.vectors().column(l);
                assertThat(Vectors.dot(vector, matrix.times(vector))).isCloseTo(eigen.values()[l], within(1e-13));
            }
        }
    }

    @Test
    void afterARoutineFailsToConvergeTheNextGetsTheMatrixUnspoilt() {
        Lapack.Svd svd = Lapack.either(
                matrix,
                copy -> {
                    Lapack.Svd spoiling = Lapack.gradedSvd(copy);
                    Lapack.require(1, "dgesdd");
                    return new Lapack.Svd(spoiling.left(), new double[ORDER], spoiling.right());
                },
                Lapack::gradedSvd);

        assertThat(svd.values()).containsExactly(eigenvalues(ORDER), within(1e-13));
    }

    @Test
    void aFailedNativeAllocationIsALackOfMemory() {
        assertThatThrownBy(() -> Lapack.require(-1010, "dsyevd")).isInstanceOf(OutOfMemoryError.class);
    }

    private static double[] eigenvalues(int count) {
        return Vectors.of(count, l -> 2 + 2 * Math.cos((l + 1) * Math.PI / (ORDER + 1)));
    }
}
