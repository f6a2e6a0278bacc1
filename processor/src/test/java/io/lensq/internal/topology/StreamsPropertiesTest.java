package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsPropertiesTest {
    @Test
    void aValueIsANumberOrItsText() {
        assertThat(StreamsProperties.of(
                        Map.of("lensq.journal.max.updates", 7, "lensq.rocksdb.memory.bytes", "4294967296")))
                .isEqualTo(new StreamsProperties(7, 4L << 30, Optional.empty(), false));
    }

    @ParameterizedTest
    @CsvSource({
        "lensq.journal.max.updates, many",
        "lensq.journal.max.updates, 0",
        "lensq.journal.max.updates, 3000000000",
        "lensq.rocksdb.memory.bytes, 2g"
    })
    void aBadValueIsRefusedByName(String name, String value) {
        assertThatExceptionOfType(ConfigException.class)
                .isThrownBy(() -> StreamsProperties.of(Map.of(name, value)))
                .withMessageContaining(name);
    }
}
