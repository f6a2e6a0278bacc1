package io.lensq.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # state,          thread died, broker answers, live, ready
            CREATED,          false, true,  true,  false
            REBALANCING,      false, true,  true,  false
            RUNNING,          false, true,  true,  true
            RUNNING,          false, false, true,  false
            RUNNING,          true,  true,  false, false
            PENDING_SHUTDOWN, false, true,  true,  false
            ERROR,            false, true,  false, false
            """)
    void onlyADeadThreadCallsForARestart(
            KafkaStreams.State state, boolean threadDied, boolean brokerAnswers, boolean live, boolean ready) {
        Health health = Health.of(state, threadDied, brokerAnswers, true);

        assertThat(health.live()).isEqualTo(live);
        assertThat(health.ready()).isEqualTo(ready);
    }

    @Test
    void anInstanceIsLiveButNotReadyUntilItStopsWaitingForTheRegistry() {
        AtomicLong nanos = new AtomicLong(-5);
        WorkMetrics work = new WorkMetrics(new SimpleMeterRegistry(), nanos::get);
        Supplier<Health> health = () -> Health.of(KafkaStreams.State.RUNNING, false, true, work.registryAnswers());
        assertThat(health.get().ready()).isTrue();

        work.waitedForRegistry();
        assertThat(health.get().ready()).isFalse();
        assertThat(health.get().live()).isTrue();

        nanos.addAndGet(WorkMetrics.REGISTRY_QUIET.toNanos());
        assertThat(health.get().ready()).isTrue();
    }
}
