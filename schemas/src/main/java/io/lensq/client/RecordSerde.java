package io.lensq.client;

import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Serializer, deserializer and serde in one, so the same class name serves in any Kafka setting. It reads JSON, Avro
 * single-object encoding and Schema Registry framing, record by record. It writes Avro, in registry framing if {@code
 * schema.registry.url} is set, or JSON if {@value #ENCODING_CONFIG} says so. Null stays null. Thread-safe.
 *
 * <p>A record that cannot be read or written throws {@link SerializationException}, and a registry that does not answer
 * {@link org.apache.kafka.common.errors.RetriableException}.
 */
public abstract sealed class RecordSerde<T extends SpecificRecord> implements Serde<T>, Serializer<T>, Deserializer<T>
        permits UpdateSerde, CommandSerde, ReplySerde, SolutionSerde, SampleBatchSerde {
    /** What to write: {@code avro}, the default, or {@code json}. */
    public static final String ENCODING_CONFIG = "lensq.encoding";

    private static final Wire UNCONFIGURED = Wire.of(Encoding.AVRO, Map.of());

    private final Class<T> type;
    private volatile Wire wire = UNCONFIGURED;

    RecordSerde(Class<T> type) {
        this.type = type;
    }

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
        Object given = config.get(ENCODING_CONFIG);
        Encoding encoding =
                switch (given == null ? "avro" : given.toString().strip().toLowerCase(Locale.ROOT)) {
                    case "avro" -> Encoding.AVRO;
                    case "json" -> Encoding.JSON;
                    default -> throw new ConfigException(ENCODING_CONFIG, given, "use avro or json");
                };
        wire = Wire.of(encoding, config);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T record) {
        try {
            return record == null ? null : wire.encode(topic, record);
        } catch (IllegalArgumentException e) {
            throw new SerializationException(e.getMessage(), e);
        }
    }

    @Override
    public byte @Nullable [] serialize(String topic, Headers headers, @Nullable T record) {
        try {
            return record == null ? null : wire.encode(topic, headers, record);
        } catch (IllegalArgumentException e) {
            throw new SerializationException(e.getMessage(), e);
        }
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] value) {
        return deserialize(topic, new RecordHeaders(), value);
    }

    @Override
    public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] value) {
        return value == null ? null : wire.decode(type, topic, headers, value);
    }

    @Override
    public Serializer<T> serializer() {
        return this;
    }

    @Override
    public Deserializer<T> deserializer() {
        return this;
    }

    @Override
    public void close() {}
}
