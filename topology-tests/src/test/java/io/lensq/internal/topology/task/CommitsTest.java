package io.lensq.internal.topology.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How often a task has Streams commit: when it is asked, and after each tick. */
class CommitsTest {
    private MockProcessorContext<Object, byte[]> context;
    private long now = 1_000_000;

    @BeforeEach
    void open(@TempDir File stateDir) {
        context = new MockProcessorContext<>(new Properties(), new TaskId(0, 0), stateDir);
    }

    @Test
    void eachLoneRequestIsCommittedAtOnce() {
        CommitRequests commits = new CommitRequests(context);
        for (int round = 0; round < 3; round++) {
            request(commits);
            assertThat(takeCommit()).isTrue();
            punctuate();
            punctuate();
            assertThat(takeCommit()).isFalse();
            assertThat(intervals()).isEmpty();
        }
    }

    @Test
    void aBacklogSharesACommitEveryTenthOfASecondAndGetsOneAtItsEnd() {
        CommitRequests commits = new CommitRequests(context);
        int made = 0;
        for (int millis = 0; millis < 1050; millis++) {
            request(commits);
            punctuate();
            made += takeCommit() ? 1 : 0;
        }
        assertThat(made).isEqualTo(11);

        punctuate();
        assertThat(takeCommit()).isTrue();
    }

    @Test
    void theHeartbeatRestsUntilTheNextWorkOrRecord() {
        AtomicLong nextWork = new AtomicLong(now + 7000);
        Heartbeat heartbeat = Heartbeat.resting(context, () -> {}, time -> nextWork.get());
        heartbeat.consumed();

        punctuate();
        assertThat(intervals()).containsExactly(Duration.ofSeconds(7));
        nextWork.set(Heartbeat.NEVER);
        punctuate();
        assertThat(intervals()).containsExactly(Duration.ofMinutes(1));
        heartbeat.consumed();
        assertThat(intervals()).containsExactly(Duration.ofMillis(250));
    }

    private void request(CommitRequests commits) {
        context.setCurrentSystemTimeMs(++now);
        commits.request();
    }

    private boolean takeCommit() {
        boolean committed = context.committed();
        context.resetCommit();
        return committed;
    }

    private void punctuate() {
        live().forEach(schedule -> schedule.getPunctuator().punctuate(now));
    }

    private List<Duration> intervals() {
        return live().stream()
                .map(MockProcessorContext.CapturedPunctuator::getInterval)
                .toList();
    }

    private List<MockProcessorContext.CapturedPunctuator> live() {
        return context.scheduledPunctuators().stream()
                .filter(schedule -> !schedule.cancelled())
                .toList();
    }
}
