package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleBackoffClientsTest {
    @ParameterizedTest
    @CsvSource({"5, 0, 5", "5, 250, 5", "5, 1000, 20", "5, 3600000, 1000", "0, 3600000, 0", "2000, 3600000, 2000"})
    void aPollGrowsWithTheIdleTimeUnlessStreamsWantsNoWait(long asked, long idle, long expected) {
        assertThat(IdleBackoffClients.pollTime(Duration.ofMillis(asked), Duration.ofMillis(idle)))
                .hasMillis(expected);
    }
}
