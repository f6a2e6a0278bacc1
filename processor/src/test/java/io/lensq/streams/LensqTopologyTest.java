package io.lensq.streams;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.junit.jupiter.api.Test;

class LensqTopologyTest {
    @Test
    void processingThatIsNotExactlyOnceIsRefused() {
        assertRefused("processing.guarantee", "at_least_once");
    }

    @Test
    void aHandlerThatWouldCommitUnfinishedWorkIsRefused() {
        assertRefused("processing.exception.handler", LogAndContinueProcessingExceptionHandler.class.getName());
    }

    @Test
    void theStreamsGroupProtocolIsRefused() {
        assertRefused("group.protocol", "streams");
    }

    @Test
    void aBadSettingIsRefusedByName() {
        LensqTopology.Builder builder = LensqTopology.builder(Map.of());

        assertRefused("prefix", () -> builder.prefix("two words"));
        assertRefused("prefix", () -> builder.prefix(""));
        assertRefused("shards", () -> builder.shards(0));
        assertRefused("shards", () -> builder.shards(1025));
        assertRefused("solveTimeout", () -> builder.solveTimeout(Duration.ZERO));
        assertRefused("solveTimeout", () -> builder.solveTimeout(ChronoUnit.FOREVER.getDuration()));
    }

    private static void assertRefused(String property, String value) {
        Map<String, Object> config = LensqTopology.recommendedConfig();
        config.put("application.id", "host");
        // Not an address, so no client could be made even if the property were let through.
        config.put("bootstrap.servers", "unused");
        config.put(property, value);
        assertRefused(property, () -> LensqTopology.builder(config).build().close());
    }

    private static void assertRefused(String name, Runnable call) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(name);
    }
}
