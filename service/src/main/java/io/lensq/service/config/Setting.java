package io.lensq.service.config;

import io.lensq.client.internal.Encoding;
import io.lensq.internal.options.Kind;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.task.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting. Its flag, its environment variable and its key in a file all come from its name.
 *
 * @param fallback the default, as a user would write it; null where the default depends on the circumstances
 */
public record Setting<T>(
        String name, Kind<T> kind, @Nullable String fallback, String help) {
    public static final Setting<Path> CONFIG =
            new Setting<>("config", Kinds.FILE, null, "A properties file of settings and Kafka properties.");
    public static final Setting<String> BOOTSTRAP_SERVERS = new Setting<>(
            "bootstrap-servers",
            Kinds.SERVERS,
            null,
            "Kafka brokers. Without it, serve and reset use an embedded broker, and the other commands "
                    + Configuration.LOCAL_BROKER + ".");
    public static final Setting<String> PREFIX = new Setting<>(
            "prefix", Kinds.PREFIX, Topics.DEFAULT_PREFIX, "Starts every topic's name; also the application id.");
    public static final Setting<String> SCHEMA_REGISTRY =
            new Setting<>("schema-registry", Kinds.URLS, null, "A Schema Registry, for Avro in its framing.");
    public static final Setting<Path> DATA_DIR = new Setting<>(
            "data-dir", Kinds.DIRECTORY, "lensq-data", "Holds the local state and the embedded broker's log.");
    public static final Setting<Integer> BROKER_PORT =
            new Setting<>("broker-port", Kinds.PORT, "9092", "The embedded broker's port; 0 takes a free one.");
    public static final Setting<String> HTTP_HOST =
            new Setting<>("http-host", Kinds.HOST, "127.0.0.1", "The address of the status page, metrics and health.");
    public static final Setting<Integer> HTTP_PORT =
            new Setting<>("http-port", Kinds.PORT, "8080", "Their port; 0 takes a free one.");
    public static final Setting<Encoding> OUTPUT_FORMAT =
            new Setting<>("output-format", Kinds.ENCODING, "avro", "The encoding of solutions, samples and replies.");
    public static final Setting<Integer> SHARDS = new Setting<>(
            "shards",
            Kind.count(1, PipelineSettings.MAX_SHARDS),
            null,
            "Parts that each model is spread over, fixed at the first start. Default: the stored count, or else "
                    + PipelineSettings.DEFAULT_SHARDS + ".");
    public static final Setting<Integer> INPUT_PARTITIONS = new Setting<>(
            "input-partitions",
            Kind.count(1, 10_000),
            null,
            "Partitions of the updates topic, if it has to be created. Default: one for each shard.");
    public static final Setting<Duration> INPUT_RETENTION = new Setting<>(
            "input-retention",
            Kind.DURATION,
            null,
            "How long processed updates and commands stay on their topics. Default: the brokers' retention.");
    public static final Setting<Integer> REPLICATION = new Setting<>(
            "replication",
            Kind.count(1, Short.MAX_VALUE),
            null,
            "Replicas of each topic that has to be created. Default: one for each broker, up to 3.");
    public static final Setting<Duration> SOLVE_TIMEOUT =
            new Setting<>("solve-timeout", Kind.DURATION, "10m", "A solve that takes longer gets an error reply.");
    public static final Setting<Long> SOLVE_MEMORY = new Setting<>(
            "solve-memory", Kinds.MEMORY, "40%", "Memory for one solve, as a size or a share of the heap.");
    public static final Setting<Long> ROCKSDB_MEMORY =
            new Setting<>("rocksdb-memory", Kinds.MEMORY, "256m", "Memory off the heap that all stores share.");
    public static final Setting<Duration> CONNECT_TIMEOUT =
            new Setting<>("connect-timeout", Kind.DURATION, "15s", "How long to wait for a broker when starting.");
    public static final Setting<Integer> METRICS_MODELS = new Setting<>(
            "metrics-models", Kind.count(0, 10_000), "100", "Models that get metrics of their own: the first by name.");

    public static final List<Setting<?>> ALL = List.of(
            CONFIG,
            BOOTSTRAP_SERVERS,
            PREFIX,
            SCHEMA_REGISTRY,
            DATA_DIR,
            BROKER_PORT,
            HTTP_HOST,
            HTTP_PORT,
            OUTPUT_FORMAT,
            SHARDS,
            INPUT_PARTITIONS,
            INPUT_RETENTION,
            REPLICATION,
            SOLVE_TIMEOUT,
            SOLVE_MEMORY,
            ROCKSDB_MEMORY,
            CONNECT_TIMEOUT,
            METRICS_MODELS);

    public String flag() {
        return "--" + name;
    }

    public String variable() {
        return "LENSQ_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    T parse(String text, String place) {
        // A URL may carry a password, and so may a mistaken broker address.
        String found = kind.equals(Kinds.URLS) || text.contains("@") ? "" : ", not \"" + text + "\"";
        return kind.parser()
                .apply(text.strip())
                .orElseThrow(() -> new ConfigurationException(place + " must be " + kind.expected() + found + "."));
    }
}
