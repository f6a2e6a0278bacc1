package io.lensq.service;

import io.lensq.broker.EmbeddedBroker;
import io.lensq.common.Failure;
import io.lensq.common.kafka.Cluster;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import io.lensq.service.http.HttpEndpoint;
import io.lensq.service.monitor.Monitor;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the processor with all that surrounds it. What may be refused comes first, before anything changes. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final Resources resources;
    private final HttpEndpoint http;
    private final String bootstrapServers;
    private final StreamsRunner runner;

    private Service(Configuration given, Resources resources) {
        this.resources = resources;
        given.kafka().unknownKeys().forEach(key -> LOG.warn("Kafka has no property {}; passing it on as it is", key));
        requireMeansToSolve(given);
        DataDirectory directory = resources.add(DataDirectory.take(given.get(Setting.DATA_DIR), given.topics()));
        Monitor monitor = resources.add(new Monitor(given.topics(), given.get(Setting.METRICS_MODELS)));
        this.http = resources.add(listen(given, monitor));

        Configuration configuration = given.find(Setting.BOOTSTRAP_SERVERS).isPresent()
                ? given
                : given.at(resources
                        .add(EmbeddedBroker.start(directory.broker(), given.get(Setting.BROKER_PORT)))
                        .bootstrapServers());
        this.bootstrapServers = configuration.bootstrapServers();
        Cluster cluster = resources.add(configuration.reachCluster());
        this.runner = resources.add(StreamsRunner.prepare(configuration, cluster, directory, monitor.observer()));
        resources.add(monitor.watch(
                runner.streams(),
                runner.shards(),
                runner.failure(),
                runner::losses,
                cluster.admin(),
                configuration.kafka().forClients(),
                configuration.wire()));
        LOG.info("Starting {} with {} shards on {}", given.topics().prefix(), runner.shards(), bootstrapServers);
        runner.start();
    }

    /** Returns while the instance joins its group and restores; see {@link #processing}. */
    public static Service start(Configuration configuration) {
        Resources resources = new Resources();
        return resources.closedOnFailure(() -> new Service(configuration, resources));
    }

    /** An instance that could not solve must not say that it is ready. */
    private static void requireMeansToSolve(Configuration configuration) {
        long solveMemory = configuration.solveMemoryBytes();
        if (solveMemory * JobExecutor.LARGE_SOLVE_SLOTS > Runtime.getRuntime().maxMemory()) {
            LOG.warn(
                    "The heap cannot hold {} large solves at once. Lower solve-memory to 40%.",
                    JobExecutor.LARGE_SOLVE_SLOTS);
        }
        Solver.requireOpenBlas();
    }

    private static HttpEndpoint listen(Configuration configuration, Monitor monitor) {
        String host = configuration.get(Setting.HTTP_HOST);
        int port = configuration.get(Setting.HTTP_PORT);
        try {
            return HttpEndpoint.listen(host, port, monitor);
        } catch (IOException e) {
            throw Failure.of(
                    "Cannot serve HTTP on " + host + ":" + port + " (" + e.getMessage()
                            + "). Stop what listens there, or pass another --http-port or --http-host.",
                    e);
        }
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    public URI url() {
        return http.url();
    }

    /** Completes when the instance is first processing. */
    public CompletableFuture<Void> processing() {
        return runner.processing();
    }

    /** Completes when a stream thread dies. */
    public CompletableFuture<Failure> failure() {
        return runner.failure();
    }

    @Override
    public void close() {
        resources.close();
    }
}
