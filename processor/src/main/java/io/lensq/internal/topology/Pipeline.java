package io.lensq.internal.topology;

import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.coordinator.Workshop;
import io.lensq.internal.topology.link.Link;
import io.lensq.internal.topology.link.Topics;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.tree.Pace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** The topology, with the threads and clients that work beside it. Close it before the Streams instance that runs it. */
public final class Pipeline implements AutoCloseable {
    /** A Streams property: how many updates a shard may hold back before it merges them into its trees. */
    public static final String JOURNAL_LIMIT = "lensq.journal.max.updates";

    private static final long TRIM_SECONDS = 30;

    private final PipelineSettings settings;
    private final Brokers brokers;
    private final Wiring wiring;
    private final ScheduledExecutorService janitor = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "lensq-janitor");
        thread.setDaemon(true);
        return thread;
    });

    /** The configuration is that of the Streams application; without an application id, the prefix is taken. */
    public Pipeline(PipelineSettings settings, Map<String, Object> config) {
        Topics topics = settings.topics();
        this.settings = settings;
        this.brokers = new Brokers(config, topics.prefix());
        this.wiring = new Wiring(
                topics,
                new Link(topics, new Placement(settings.shards()), settings.wire(), settings.observer()),
                new Workshop(
                        new Solver(settings.solveMemoryBytes()),
                        new InputBarrier(brokers, topics.updates()),
                        settings.solveTimeout()),
                Integer.parseInt(config.getOrDefault(JOURNAL_LIMIT, Pace.DEFAULT_JOURNAL_LIMIT)
                        .toString()));
    }

    /** The Streams properties that the topology is tuned for. */
    public static Map<String, Object> streamsDefaults() {
        return Map.ofEntries(
                Map.entry(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2),
                // Without it, a crash wipes the stores and replays their whole changelogs.
                Map.entry(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true),
                Map.entry(
                        StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG,
                        Wiring.TOMBSTONE_LIFE.minusDays(1).toMillis()),
                Map.entry(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDb.class),
                // A job's next question waits for the stream thread to return from its poll.
                Map.entry(StreamsConfig.POLL_MS_CONFIG, 5),
                // Each task reads one partition, so there is no other to wait for.
                Map.entry(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED),
                // After a crash, nothing moves until the dead member's session and its transaction have timed out.
                Map.entry(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000),
                Map.entry(StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500),
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 15_000),
                // A new transaction that meets the markers of the last is retried after this; the default is 100.
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5),
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10));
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

    @SuppressWarnings("FutureReturnValueIgnored") // The janitor logs its own failures.
    public void addTo(Topology topology) {
        wiring.addTo(topology);
        janitor.scheduleWithFixedDelay(
                new InboxJanitor(brokers, settings.topics()), TRIM_SECONDS, TRIM_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        wiring.link().close();
        wiring.workshop().close();
        janitor.shutdownNow();
        brokers.close();
    }
}
