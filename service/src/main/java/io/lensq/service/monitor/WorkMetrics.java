package io.lensq.service.monitor;

import io.lensq.avro.Action;
import io.lensq.internal.topology.task.Observer;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the work of this instance. */
final class WorkMetrics implements Observer, StateRestoreListener {
    private static final Logger LOG = LoggerFactory.getLogger(WorkMetrics.class);

    /** A waiting stream thread is heard only as it retries: after a pause of up to 5 s, and the request's timeout. */
    static final Duration REGISTRY_QUIET = Duration.ofSeconds(15);

    private final LongSupplier nanoClock;
    private final MeterRegistry registry;
    private final LongAdder updates;
    private final LongAdder entries;
    private final LongAdder futureTimestamps;
    private final LongAdder deadLetters;
    private final LongAdder solveFailures;
    private final LongAdder registryWaits;
    private final LongAdder restored;
    private final Timer solves;
    private volatile long registrySuspectUntil;

    WorkMetrics(MeterRegistry registry, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.registrySuspectUntil = nanoClock.getAsLong();
        this.registry = registry;
        updates = counter("lensq.updates", "Updates that this instance passed on to the shards");
        entries = counter("lensq.updated.entries", "Entries that those updates named");
        futureTimestamps = counter("lensq.future.timestamps", "Updates stamped too far ahead to move a window");
        deadLetters = counter("lensq.dead.letters", "Records that this instance sent to the dead letters");
        solveFailures = counter("lensq.solve.failures", "Solves that ended in an error on this instance");
        registryWaits = counter("lensq.registry.waits", "Retries of a record while the schema registry did not answer");
        restored = counter("lensq.restored.records", "Changelog records that this instance read to restore its tasks");
        solves = Timer.builder("lensq.solve.duration")
                .description("Time that a solve took")
                .serviceLevelObjectives(LongStream.of(10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 120_000, 600_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        // A series that first appears with the value 1 has no rate.
        for (Action action : Action.values()) {
            commands(action.name().toLowerCase(Locale.ROOT), true);
            commands(action.name().toLowerCase(Locale.ROOT), false);
        }
        commands("invalid", false);
    }

    /** Cheaper for each update than a Micrometer counter, which writes through to every registry. */
    private LongAdder counter(String name, String description) {
        LongAdder count = new LongAdder();
        FunctionCounter.builder(name, count, LongAdder::sum)
                .description(description)
                .register(registry);
        return count;
    }

    private Counter commands(String action, boolean ok) {
        return Counter.builder("lensq.commands")
                .description("Commands that this instance answered")
                .tags("command", action, "status", ok ? "ok" : "error")
                .register(registry);
    }

    @Override
    public void updated(int entryCount) {
        updates.increment();
        entries.add(entryCount);
    }

    @Override
    public void futureTimestamp() {
        futureTimestamps.increment();
    }

    @Override
    public void deadLettered() {
        deadLetters.increment();
    }

    @Override
    public void replied(String action, boolean ok) {
        commands(action, ok).increment();
    }

    @Override
    public void solved(Duration took) {
        solves.record(took);
    }

    @Override
    public void solveFailed() {
        solveFailures.increment();
    }

    @Override
    public void waitedForRegistry() {
        registryWaits.increment();
        registrySuspectUntil = nanoClock.getAsLong() + REGISTRY_QUIET.toNanos();
    }

    boolean registryAnswers() {
        return nanoClock.getAsLong() - registrySuspectUntil >= 0;
    }

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
        if (to - from > 1) {
            LOG.info("Restoring {} from offset {} to {}", changelog, from, to);
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long offset, long records) {
        restored.add(records);
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {
        LOG.debug("Restored {} records of {}", records, changelog);
    }
}
