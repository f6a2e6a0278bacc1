package io.lensq.internal.topology.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.solve.plan.SolveException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TimeLimitTest {
    @Test
    void aSolveThatNeverEndsIsInterruptedAndNamesTheSetting() {
        TimeLimit limit = new TimeLimit(Duration.ofMillis(1), progress -> {});
        assertThatThrownBy(() -> limit.run(() -> {
                    while (true) {
                        Interruption.check();
                    }
                }))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("LENSQ_SOLVE_TIMEOUT");
    }

    @Test
    void aResultOrAFailureComesBackAsItIs() {
        TimeLimit limit = new TimeLimit(Duration.ofHours(1), progress -> {});
        SolveException failure = new SolveException("No rows.");
        assertThat(limit.run(() -> "solved")).isEqualTo("solved");
        assertThatThrownBy(() -> limit.run(() -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }
}
