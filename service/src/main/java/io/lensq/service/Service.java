package io.lensq.service;

import io.lensq.broker.EmbeddedBroker;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.FetchedWeights;
import io.lensq.connection.LatestSolutions;
import io.lensq.connection.kafka.Cluster;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import io.lensq.service.http.HealthRoutes;
import io.lensq.service.http.HttpEndpoint;
import io.lensq.service.http.ModelRoutes;
import io.lensq.service.http.PageRoutes;
import io.lensq.service.monitor.Monitor;
import java.net.URI;
import java.util.List;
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

    @SuppressWarnings("FutureReturnValueIgnored") // The followers report their own failures.
    private Service(Configuration given, Resources resources) {
        this.resources = resources;
        given.kafka().unknownKeys().forEach(key -> LOG.warn("Kafka has no property {}; passing it on as it is", key));
        requireMeansToSolve(given);
        List<FollowSpec> toFollow = HostedFollowers.specs(given);
        DataDirectory directory = resources.add(DataDirectory.take(given.get(Setting.DATA_DIR), given.topics()));
        Monitor monitor = resources.add(new Monitor(given.topics(), given.get(Setting.METRICS_MODELS)));
        ModelRoutes models = new ModelRoutes(
                monitor.observedModels()::models, monitor.observedModels().definitions());
        this.http = resources.add(HttpEndpoint.listen(
                given.get(Setting.HTTP_HOST),
                given.get(Setting.HTTP_PORT),
                List.of(new PageRoutes(monitor::status), new HealthRoutes(monitor::metrics, monitor::health), models)));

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
        Application application = FollowService.application(configuration, cluster);
        models.answerFrom(
                resources.add(LatestSolutions.watch(application, model -> true)),
                resources.add(FetchedWeights.of(application)));
        HostedFollowers followers =
                resources.add(new HostedFollowers(toFollow, configuration, cluster, monitor.meters()));
        monitor.watchFollowers(followers::statuses);
        // A follower that begins anew needs a processor to empty its model.
        runner.processing().thenRun(followers::start);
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
