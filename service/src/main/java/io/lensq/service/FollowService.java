package io.lensq.service;

import io.lensq.client.internal.Encoding;
import io.lensq.connection.Application;
import io.lensq.connection.kafka.Cluster;
import io.lensq.follow.FollowHost;
import io.lensq.follow.Follower;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.internal.topology.StreamsProperties;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import io.lensq.service.http.HealthRoutes;
import io.lensq.service.http.HttpEndpoint;
import io.lensq.service.monitor.FollowerMonitor;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.apache.kafka.streams.StreamsConfig;

/** A follower in a process of its own, with its metrics on JMX and, if asked for, over HTTP. */
public final class FollowService implements AutoCloseable {
    private final Resources resources;
    private final Follower follower;
    private final Optional<URI> url;

    private FollowService(
            Configuration configuration,
            FollowSpec spec,
            OptionalInt httpPort,
            Consumer<String> log,
            Resources resources) {
        this.resources = resources;
        Cluster cluster = resources.add(configuration.reachCluster());
        FollowerMonitor monitor = resources.add(new FollowerMonitor());
        int threads = Runtime.getRuntime().availableProcessors();
        this.follower = new Follower(spec, host(configuration, cluster, threads, monitor.meters(), log));
        HealthRoutes routes = new HealthRoutes(monitor::metrics, () -> FollowerMonitor.health(follower.status()));
        this.url = httpPort.isEmpty()
                ? Optional.empty()
                : Optional.of(resources
                        .add(HttpEndpoint.listen(
                                configuration.get(Setting.HTTP_HOST), httpPort.getAsInt(), List.of(routes)))
                        .url());
    }

    /** The caller runs the {@link #follower}. */
    public static FollowService open(
            Configuration configuration, FollowSpec spec, OptionalInt httpPort, Consumer<String> log) {
        Resources resources = new Resources();
        return resources.closedOnFailure(() -> new FollowService(configuration, spec, httpPort, log, resources));
    }

    static Application application(Configuration configuration, Cluster cluster) {
        return new Application(
                configuration.topics(), cluster, configuration.kafka().forClients(), configuration.wire(Encoding.AVRO));
    }

    /** The data directory is not locked, so a follower may share that of {@code serve}. Streams locks its own part. */
    static FollowHost host(
            Configuration configuration, Cluster cluster, int threads, MeterRegistry meters, Consumer<String> log) {
        return new FollowHost(
                application(configuration, cluster),
                configuration.get(Setting.DATA_DIR).toAbsolutePath().normalize().resolve("follow"),
                defaults -> {
                    Map<String, Object> all = new HashMap<>(defaults);
                    all.put(StreamsProperties.ROCKSDB_BYTES, configuration.get(Setting.ROCKSDB_MEMORY));
                    Map<String, Object> config = configuration.kafka().forStreams(all);
                    // Two applications in one process must not share the names of their metrics.
                    config.computeIfPresent(
                            StreamsConfig.CLIENT_ID_CONFIG,
                            (key, id) -> id + "-" + all.get(StreamsConfig.APPLICATION_ID_CONFIG));
                    return config;
                },
                configuration
                        .find(Setting.REPLICATION)
                        .orElse(Math.min(3, cluster.brokers()))
                        .shortValue(),
                threads,
                meters,
                log);
    }

    public Follower follower() {
        return follower;
    }

    /** Where the metrics and the health checks are, if anywhere. */
    public Optional<URI> url() {
        return url;
    }

    @Override
    public void close() {
        resources.close();
    }
}
