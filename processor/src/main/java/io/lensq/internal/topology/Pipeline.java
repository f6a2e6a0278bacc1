package io.lensq.internal.topology;

import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.admin.BackgroundTasks;
import io.lensq.internal.topology.admin.Brokers;
import io.lensq.internal.topology.admin.InboxTrimmer;
import io.lensq.internal.topology.admin.InputBarrier;
import io.lensq.internal.topology.admin.InputTrimmer;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.internal.topology.admin.LostRecords;
import io.lensq.internal.topology.admin.SetupException;
import io.lensq.internal.topology.admin.SharedNotes;
import io.lensq.internal.topology.admin.SizeLimitReader;
import io.lensq.internal.topology.admin.TopicSetup;
import io.lensq.internal.topology.admin.UniqueObservationLabels;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.task.TopicContext;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.Topology;

/** The topology, with the threads and clients that work beside it. Close it before the Streams instance that runs it. */
public final class Pipeline implements AutoCloseable {
    /** How soon a loss, or its acknowledgement, shows on every instance. A look takes ten small requests. */
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(5);

    /** As Streams' {@code repartition.purge.interval.ms}. */
    private static final Duration PURGE_INTERVAL = Duration.ofSeconds(30);

    /** As the brokers' {@code log.retention.check.interval.ms}. */
    private static final Duration RETENTION_INTERVAL = Duration.ofMinutes(5);

    private final PipelineSettings settings;
    private final StreamsProperties properties;
    private final Brokers brokers;
    private final TopicSetup setup;
    private final LostRecords losses;
    private final UniqueObservationLabels labels;
    private final SizeLimitReader sizeLimits;
    private final Wiring wiring;
    private final BackgroundTasks background = new BackgroundTasks();

    /** The configuration is that of the Streams application; without an application id, the prefix is taken. */
    public Pipeline(PipelineSettings settings, Map<String, Object> config) {
        Topics topics = settings.topics();
        this.settings = settings;
        this.properties = StreamsProperties.of(config);
        this.brokers = new Brokers(config, topics.prefix());
        this.setup = new TopicSetup(
                brokers, topics, settings.shards(), changelogs(brokers.group()), properties.lenientTopics());
        SharedNotes notes = new SharedNotes(brokers, topics);
        this.losses = new LostRecords(brokers, topics, notes);
        this.labels = new UniqueObservationLabels(brokers, topics, notes);
        TopicContext topicContext = new TopicContext(
                topics, new Placement(settings.shards()), settings.wire(), settings.observer(), losses, labels);
        this.sizeLimits = new SizeLimitReader(brokers, topicContext);
        this.wiring = new Wiring(
                topics,
                topicContext,
                new JobExecutor(
                        new Solver(settings.solveMemoryBytes()),
                        new InputBarrier(brokers, topics.updates(), losses),
                        settings.solveTimeout()),
                properties.journalLimit());
    }

    /** The changelog topics of an application. */
    public static List<String> changelogs(String applicationId) {
        return Wiring.LOGGED_STORES.stream()
                .map(store -> applicationId + "-" + store + "-changelog")
                .toList();
    }

    /**
     * Creates the topics that are missing, and checks the settings of all. A replication of -1 stands for the brokers'
     * default.
     *
     * @return the age past which local state must be discarded, since the changelogs no longer have its deletions
     * @throws SetupException if it cannot, if a topic would lose records, or if the stored state has another number of
     *     shards or a newer format
     */
    public Duration createTopics(short replication, int inputPartitions) {
        try {
            setup.run(replication, inputPartitions);
            sizeLimits.run();
            watchInput();
            return StreamsProperties.maxStateAge(setup.tombstoneLife());
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            throw new SetupException(
                    "Could not set up the topics under the prefix \""
                            + settings.topics().prefix() + "\": " + e
                            + " Check the brokers, the replication factor and lensq's permissions.",
                    e);
        }
    }

    public void addTo(Topology topology) {
        wiring.addTo(topology);
        Topics topics = settings.topics();
        background.repeat("read the topics' size limits", Duration.ZERO, WATCH_INTERVAL, sizeLimits);
        background.repeat("look for lost records", Duration.ZERO, WATCH_INTERVAL, this::watchInput);
        background.repeat(
                "trim the internal topics", PURGE_INTERVAL, PURGE_INTERVAL, new InboxTrimmer(brokers, topics));
        background.repeat(
                "trim the updates and commands",
                PURGE_INTERVAL,
                RETENTION_INTERVAL,
                new InputTrimmer(brokers, topics, properties.inputRetention(), System::currentTimeMillis));
    }

    /** The records that were deleted unread, and that no operator has acknowledged. It asks no broker. */
    public List<Loss> losses() {
        return losses.outstanding();
    }

    private void watchInput() {
        losses.search();
        labels.refresh();
    }

    @Override
    public void close() {
        wiring.topicContext().close();
        wiring.executor().close();
        background.close();
        brokers.close();
    }
}
