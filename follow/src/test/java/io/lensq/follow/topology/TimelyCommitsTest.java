package io.lensq.follow.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class TimelyCommitsTest {
    private final MockProcessorContext<Object, Object> context = new MockProcessorContext<>();
    private final TimelyCommits commits = new TimelyCommits(context);

    @Test
    void aBacklogIsCommittedOnceItEndsAndAnIdleTaskHasNoSchedule() {
        IntStream.range(0, 500).forEach(record -> commits.consumed());
        MockProcessorContext.CapturedPunctuator check =
                context.scheduledPunctuators().get(0);

        check.getPunctuator().punctuate(100);
        assertThat(context.committed()).isFalse();

        commits.consumed();
        check.getPunctuator().punctuate(200);
        assertThat(context.committed()).isTrue();
        assertThat(context.scheduledPunctuators())
                .singleElement()
                .matches(MockProcessorContext.CapturedPunctuator::cancelled);
    }
}
