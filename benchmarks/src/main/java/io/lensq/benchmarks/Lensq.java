package io.lensq.benchmarks;

import io.lensq.client.Commands;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.Pipeline;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.router.RecordGroups;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.streams.Topology;

/** lensq itself, in this process. Its model {@link #MODEL} starts with no periodic solves. */
final class Lensq extends Application {
    static final String MODEL = "m";

    private final Pipeline pipeline;
    private final LongAdder solves;

    private Lensq(
            Testbed testbed,
            Topics topics,
            Topology topology,
            Map<String, Object> config,
            Pipeline pipeline,
            LongAdder solves) {
        super(testbed, topics, topology, config);
        this.pipeline = pipeline;
        this.solves = solves;
        line.solveEvery(MODEL, "never");
    }

    static Lensq start(Testbed testbed) {
        return start(testbed, Topics.DEFAULT_PREFIX, Map.of());
    }

    static Lensq start(Testbed testbed, String prefix, Map<String, Object> overrides) {
        Topics topics = new Topics(prefix);
        Map<String, Object> config = testbed.streamsConfig(prefix);
        config.putAll(overrides);
        RecordGroups.enable(config, topics.updates());
        LongAdder solves = new LongAdder();
        Observer counter = new Observer() {
            @Override
            public void solved(Duration took) {
                solves.increment();
            }
        };
        Pipeline pipeline = new Pipeline(
                new PipelineSettings(
                        topics,
                        Testbed.SHARDS,
                        Wire.of(Encoding.AVRO, Map.of()),
                        PipelineSettings.DEFAULT_SOLVE_TIMEOUT,
                        PipelineSettings.defaultSolveMemoryBytes(),
                        counter),
                config);
        pipeline.createTopics((short) 1, Testbed.SHARDS);
        Topology topology = new Topology();
        pipeline.addTo(topology);
        return new Lensq(testbed, topics, topology, config, pipeline, solves);
    }

    /** Drops the model, and waits out the deletion of its rows, so that the next run starts as the first did. */
    void empty() {
        resume();
        line.ask(Commands.drop(MODEL));
        line.solveEvery(MODEL, "never");
        for (double before = -1, now; (now = changelogBytes()) > before; before = now) {
            Testbed.pause(Duration.ofSeconds(1));
        }
    }

    long solves() {
        return solves.sum();
    }

    @Override
    void awaitApplied(long updates) {
        line.settle(MODEL);
    }

    @Override
    public void close() {
        pipeline.close();
        super.close();
    }
}
