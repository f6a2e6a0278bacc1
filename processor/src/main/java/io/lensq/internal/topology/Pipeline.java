package io.lensq.internal.topology;

import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.task.TopicContext;
import io.lensq.internal.topology.task.Topics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.Topology;

/** The topology, with the threads and clients that work beside it. Close it before the Streams instance that runs it. */
public final class Pipeline implements AutoCloseable {
    private static final long TRIM_SECONDS = 30;

    private final PipelineSettings settings;
    private final Brokers brokers;
    private final Wiring wiring;
    private final ScheduledExecutorService trimmer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "lensq-trimmer");
        thread.setDaemon(true);
        return thread;
    });

    /** The configuration is that of the Streams application; without an application id, the prefix is taken. */
    public Pipeline(PipelineSettings settings, Map<String, Object> config) {
        StreamsProperties properties = StreamsProperties.of(config);
        Topics topics = settings.topics();
        this.settings = settings;
        this.brokers = new Brokers(config, topics.prefix());
        this.wiring = new Wiring(
                topics,
                new TopicContext(topics, new Placement(settings.shards()), settings.wire(), settings.observer()),
                new JobExecutor(
                        new Solver(settings.solveMemoryBytes()),
                        new InputBarrier(brokers, topics.updates()),
                        settings.solveTimeout()),
                properties.journalLimit());
    }

    /** The changelog topics of an application whose id is its prefix. */
    public static List<String> changelogs(Topics topics) {
        return Wiring.LOGGED_STORES.stream()
                .map(store -> topics.prefix() + "-" + store + "-changelog")
                .toList();
    }

    /**
     * Creates the topics that are missing. A replication of -1 stands for the brokers' default.
     *
     * @throws SetupException if it cannot, or if the stored state has another number of shards or a newer format
     */
    public void createTopics(short replication, int inputPartitions) {
        try {
            new TopicSetup(brokers, settings.topics(), settings.shards()).run(replication, inputPartitions);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new SetupException(
                    "Could not set up the topics under the prefix \""
                            + settings.topics().prefix() + "\": " + e.getCause()
                            + " Check the brokers, the replication factor and lensq's permissions.",
                    e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The trimmer logs its own failures.
    public void addTo(Topology topology) {
        wiring.addTo(topology);
        trimmer.scheduleWithFixedDelay(
                new InboxTrimmer(brokers, settings.topics()), TRIM_SECONDS, TRIM_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        wiring.topicContext().close();
        wiring.executor().close();
        trimmer.shutdownNow();
        brokers.close();
    }
}
