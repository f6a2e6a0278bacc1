package io.lensq.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Update;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;

class SerdesTest {
    private final Update update = Updates.row("m", 7).target(1.5).set();
    private final UpdateSerde serde = new UpdateSerde();

    @Test
    void oneClassNameServesProducersAndConsumers() {
        String name = "io.lensq.client.UpdateSerde";
        Map<String, Object> config = Map.of(
                "bootstrap.servers", "127.0.0.1:9092",
                "key.serializer", name,
                "value.serializer", name,
                "key.deserializer", name,
                "value.deserializer", name);
        @SuppressWarnings("unchecked")
        Serializer<Update> writer =
                new ProducerConfig(config).getConfiguredInstance("value.serializer", Serializer.class);
        Deserializer<?> reader =
                new ConsumerConfig(config).getConfiguredInstance("value.deserializer", Deserializer.class);

        byte[] value = writer.serialize("t", new RecordHeaders(), update);

        assertThat(value).startsWith(0xC3, 0x01);
        assertThat(reader.deserialize("t", new RecordHeaders(), ByteBuffer.wrap(value)))
                .isEqualTo(update);
    }

    @Test
    void theEncodingIsASetting() {
        serde.configure(Map.of("lensq.encoding", "json"), false);
        assertThat(new String(serde.serializer().serialize("t", update), UTF_8))
                .isEqualTo("{\"model\":\"m\",\"row\":7,\"target\":1.5}");
        assertThatThrownBy(() -> serde.configure(Map.of("lensq.encoding", "xml"), false))
                .isInstanceOf(ConfigException.class);
    }

    @Test
    void tombstonesPassThrough() {
        assertThat(serde.serialize("t", null)).isNull();
        assertThat(new SolutionSerde().deserializer().deserialize("t", null)).isNull();
    }

    @Test
    void theWrongTopicsRecordIsASerializationException() {
        assertThatThrownBy(() -> new SolutionSerde().deserialize("t", serde.serialize("t", update)))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("Update where Solution is expected");
    }

    @Test
    void aRecordThatLacksARequiredFieldIsASerializationException() {
        assertThatThrownBy(() -> serde.serialize("t", new Update()))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("model is not set");
    }
}
