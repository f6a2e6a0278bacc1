package io.lensq.internal.topology.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.store.MemoryStore;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AttemptsTest {
    private final Attempts attempts = Attempts.ofTriggeredSolves(new MemoryStore(), "m");

    @Test
    void theFourthProcessIsRefusedUntilThePauseIsOver() {
        assertThat(LongStream.of(1, 1, 2, 1, 3).allMatch(process -> attempts.begin("job", process, 0)))
                .isTrue();

        assertThat(attempts.begin("job", 4, 3_599_999)).isFalse();
        assertThat(attempts.begin("job", 4, 3_600_000)).isTrue();
        assertThat(attempts.begin("job", 5, 3_600_001)).isFalse();
        assertThat(attempts.begin("another job", 5, 3_600_001)).isTrue();
    }

    @Test
    void aJobThatEndsStartsTheCountAgain() {
        LongStream.of(1, 2, 3).forEach(process -> attempts.begin("job", process, 0));
        attempts.end();

        assertThat(attempts.begin("job", 4, 0)).isTrue();
    }
}
