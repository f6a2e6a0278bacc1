package io.lensq.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class SenderTest {
    @Test
    void aClientFileMeantForSomethingElseCannotTurnIdempotenceOff() {
        ProducerConfig config = new ProducerConfig(Sender.config(Map.of(
                "bootstrap.servers", "127.0.0.1:1",
                "key.serializer", StringSerializer.class,
                "value.serializer", StringSerializer.class,
                "acks", "1",
                "retries", "0",
                "max.in.flight.requests.per.connection", "10")));

        assertThat(config.getBoolean("enable.idempotence")).isTrue();
    }
}
