package io.lensq.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReplyDeadlineTest {
    private enum Seen {
        PROCESSOR,
        NO_PROCESSOR,
        NO_BROKER
    }

    private final List<String> notes = new ArrayList<>();
    private final ReplyDeadline deadline =
            new ReplyDeadline(this::hasNoProcessor, notes::add, Optional.of(Duration.ofMinutes(5)));
    private Seen seen;
    private Duration waited = Duration.ZERO;

    @Test
    void aLiveProcessorIsWaitedForWithOneNoteUntilTheTimeout() {
        pass(300, Seen.PROCESSOR);

        assertThat(notes).singleElement().asString().contains("Still waiting");
        assertThatThrownBy(() -> pass(1, Seen.PROCESSOR)).hasMessageContainingAll("--timeout", "stays queued");
    }

    @Test
    void aRestartIsForgivenAndADeathIsNot() {
        pass(8, Seen.NO_PROCESSOR);
        pass(2, Seen.PROCESSOR);
        pass(8, Seen.NO_PROCESSOR);

        assertThatThrownBy(() -> pass(8, Seen.NO_PROCESSOR)).hasMessageContaining("Start `lensq serve` again");
    }

    @Test
    void theBrokerMayMissOneQuestionButNotTwoInARow() {
        pass(2, Seen.NO_BROKER);
        pass(2, Seen.PROCESSOR);
        pass(2, Seen.NO_BROKER);

        assertThatThrownBy(() -> pass(2, Seen.NO_BROKER)).hasMessage("silent");
    }

    private void pass(int seconds, Seen meanwhile) {
        seen = meanwhile;
        for (int i = 0; i < seconds; i++) {
            waited = waited.plusSeconds(1);
            deadline.check(waited);
        }
    }

    private boolean hasNoProcessor() {
        if (seen == Seen.NO_BROKER) {
            throw Failure.of("silent");
        }
        return seen == Seen.NO_PROCESSOR;
    }
}
