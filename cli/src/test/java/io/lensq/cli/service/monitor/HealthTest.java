package io.lensq.cli.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.streams.KafkaStreams;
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
        Health health = Health.of(state, threadDied, brokerAnswers);

        assertThat(health.live()).isEqualTo(live);
        assertThat(health.ready()).isEqualTo(ready);
    }
}
