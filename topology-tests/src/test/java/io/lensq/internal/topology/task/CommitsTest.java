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
    /** Later than the clock of any test that has used this thread before. */
    private long now = Long.MAX_VALUE / 2;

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
    void aBacklogGetsACommitAtEachEndAndHoldsBackThoseOfItsThread() {
        CommitRequests busy = new CommitRequests(context);
        CommitRequests other = new CommitRequests(context);
        int made = 0;
        for (int record = 1; record <= 1000; record++) {
            request(busy);
            if (record % 50 == 0) {
                request(other);
            }
            punctuate();
            made += takeCommit() ? 1 : 0;
        }
        assertThat(made).isOne();

        punctuate();
        assertThat(takeCommit()).isTrue();
        assertThat(intervals()).isEmpty();
    }

    @Test
    void theHeartbeatRestsUntilTheNextWorkOrRecord() {
        AtomicLong nextWork = new AtomicLong(now + 7000);
        Heartbeat heartbeat = new Heartbeat(context, () -> {}, time -> nextWork.get());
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
