package io.lensq.follow.monitor;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The figures of one follower. Work that is redone after an aborted transaction counts again. Thread-safe. */
public final class FollowMetrics {
    /** As many as have series of their own in {@code serve} by default. */
    private static final int MODELS_WITH_SERIES = 100;

    private final MeterRegistry registry;
    private final Tags tags;
    private final LongAdder records = new LongAdder();
    private final LongAdder skipped = new LongAdder();
    private final LongAdder deadLetters = new LongAdder();
    private final LongAdder predictions = new LongAdder();
    private final LongAdder lost = new LongAdder();
    private final LongAdder truncateSlices = new LongAdder();
    private final RunningError error = new RunningError();
    private final Map<String, RunningError> errorByModel = new ConcurrentHashMap<>();
    private volatile FollowState state = FollowState.STARTING;
    private volatile double lag = Double.NaN;

    public FollowMetrics(MeterRegistry registry, String follower) {
        this.registry = registry;
        this.tags = Tags.of("follower", follower);
        count("records", records, "Records read from the followed topic");
        count("skipped", skipped, "Records with a missing field, and tombstones that name no row");
        count("dead.letters", deadLetters, "Records that could not be read");
        count("predictions", predictions, "Records that were scored");
        count("lost.offsets", lost, "Offsets that the topic deleted before the follower had read them");
        gauge("ready", tags, () -> state.isReady() ? 1 : 0, "1 while the follower runs or waits for its first records");
        gauge("lag.records", tags, () -> lag, "Records that all its instances together have yet to process");
        gauge("rms.error", tags, error::rms, "Running RMS error of the predictions");
    }

    private void count(String name, LongAdder count, String description) {
        FunctionCounter.builder("lensq.follow." + name, count, LongAdder::sum)
                .tags(tags)
                .description(description)
                .register(registry);
    }

    private void gauge(String name, Tags labels, Supplier<Number> value, String description) {
        Gauge.builder("lensq.follow." + name, value)
                .tags(labels)
                .description(description)
                .register(registry);
    }

    public void read() {
        records.increment();
    }

    public void skipped() {
        skipped.increment();
    }

    public void deadLettered() {
        deadLetters.increment();
    }

    public void lost(long offsets) {
        lost.add(offsets);
    }

    public void truncateGoesOn() {
        truncateSlices.increment();
    }

    /** How often a truncate has left rows for a later transaction. */
    public long truncateSlices() {
        return truncateSlices.sum();
    }

    public void predicted(String model, double prediction, @Nullable Double target) {
        predictions.increment();
        if (target == null) {
            return;
        }
        error.add(prediction - target);
        if (errorByModel.size() < MODELS_WITH_SERIES || errorByModel.containsKey(model)) {
            errorByModel.computeIfAbsent(model, this::newSeries).add(prediction - target);
        }
    }

    private RunningError newSeries(String model) {
        RunningError series = new RunningError();
        gauge("model.rms.error", tags.and("model", model), series::rms, "Running RMS error of one model's predictions");
        return series;
    }

    public void setState(FollowState now) {
        state = now;
    }

    public void setLag(double records) {
        lag = records;
    }

    public FollowStatus status(String model, String topic, List<String> warnings) {
        return new FollowStatus(
                model, topic, state, lag, records.sum(), skipped.sum(), deadLetters.sum(), error.rms(), warnings);
    }
}
