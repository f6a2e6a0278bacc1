package io.lensq.internal.topology.admin;

import io.lensq.internal.topology.task.Sink;
import io.lensq.internal.topology.task.TopicContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** Reads how large a record each output topic takes from this application's producers. */
public record SizeLimitReader(Brokers brokers, TopicContext topicContext) implements Runnable {
    private static final List<Sink> OUTPUTS = List.of(Sink.SOLUTIONS, Sink.SAMPLES, Sink.REPLIES, Sink.DEAD_LETTERS);
    private static final Set<String> NO_COMPRESSION = Set.of("none", "producer", "uncompressed");

    /** Random bytes grow under each of Kafka's codecs, by much less than this part of their size. */
    private static final int GROWTH_DIVISOR = 128;

    /** The largest record that the application's producers will send. */
    static long producerLimit(Brokers brokers) {
        return Math.min(
                Long.parseLong(producerSetting(brokers, ProducerConfig.MAX_REQUEST_SIZE_CONFIG)),
                Long.parseLong(producerSetting(brokers, ProducerConfig.BUFFER_MEMORY_CONFIG)));
    }

    private static String producerSetting(Brokers brokers, String name) {
        return String.valueOf(brokers.producerConfig()
                        .getOrDefault(
                                name, ProducerConfig.configDef().defaultValues().get(name)))
                .strip();
    }

    @Override
    public void run() {
        long producerLimit = producerLimit(brokers);
        String producerCodec = producerSetting(brokers, ProducerConfig.COMPRESSION_TYPE_CONFIG);
        Map<String, Config> topics =
                brokers.settingsOf(OUTPUTS.stream().map(topicContext::topic).toList());
        for (Sink sink : OUTPUTS) {
            Config settings = topics.get(topicContext.topic(sink));
            long limit = Math.min(
                    producerLimit,
                    value(settings, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                            .map(Long::parseLong)
                            .orElse(producerLimit));
            boolean compressed = !NO_COMPRESSION.contains(producerCodec)
                    || !NO_COMPRESSION.contains(
                            value(settings, TopicConfig.COMPRESSION_TYPE_CONFIG).orElse("none"));
            topicContext.sizeLimits().set(sink, compressed ? limit - limit / GROWTH_DIVISOR : limit);
        }
    }

    private static Optional<String> value(@Nullable Config settings, String name) {
        return Optional.ofNullable(settings).map(all -> all.get(name)).map(ConfigEntry::value);
    }
}
