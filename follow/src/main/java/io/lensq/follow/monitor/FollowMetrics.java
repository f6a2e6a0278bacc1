package io.lensq.follow.monitor;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;

/** The figures of one follower. Work that is redone after an aborted transaction counts again. Thread-safe. */
public final class FollowMetrics {
    /** As many as have series of their own in {@code serve} by default. */
    private static final int MODELS_WITH_SERIES = 100;

    private final MeterRegistry registry;
    private final Tags tags;
    private final Map<FollowCount, LongAdder> counts = new EnumMap<>(FollowCount.class);
    private final LongAdder truncateSlices = new LongAdder();
    private final RunningError error = new RunningError();
    private final Map<String, RunningError> errorByModel = new ConcurrentHashMap<>();
    private volatile FollowState state = FollowState.STARTING;
    private volatile double lag = Double.NaN;

    public FollowMetrics(MeterRegistry registry, String follower) {
        this.registry = registry;
        this.tags = Tags.of("follower", follower);
        for (FollowCount kind : FollowCount.values()) {
            counts.put(kind, new LongAdder());
            FunctionCounter.builder("lensq.follow." + kind.metric(), counter(kind), LongAdder::sum)
                    .tags(tags)
                    .description(kind.description())
                    .register(registry);
        }
        gauge("ready", tags, () -> state.isReady() ? 1 : 0, "1 while the follower runs or waits for its first records");
        gauge("lag.records", tags, () -> lag, "Records that all its instances together have yet to process");
        errorGauges("", tags, error, "the predictions");
    }

    private RunningError errorGauges(String prefix, Tags labels, RunningError series, String whose) {
        for (ErrorMeasure measure : ErrorMeasure.values()) {
            gauge(
                    prefix + measure.metric(),
                    labels,
                    () -> series.value(measure),
                    "Running " + measure.words() + " of " + whose);
        }
        return series;
    }

    private void gauge(String name, Tags labels, Supplier<Number> value, String description) {
        Gauge.builder("lensq.follow." + name, value)
                .tags(labels)
                .description(description)
                .register(registry);
    }

    private LongAdder counter(FollowCount kind) {
        return Objects.requireNonNull(counts.get(kind));
    }

    public void count(FollowCount kind) {
        count(kind, 1);
    }

    public void count(FollowCount kind, long more) {
        counter(kind).add(more);
    }

    public void truncateGoesOn() {
        truncateSlices.increment();
    }

    /** How often a truncate has left rows for a later transaction. */
    public long truncateSlices() {
        return truncateSlices.sum();
    }

    /** A prediction has met a target that its solution had not seen. */
    public void judge(String model, ErrorMeasure measure, double prediction, double target) {
        error.add(measure, prediction, target);
        if (errorByModel.size() < MODELS_WITH_SERIES || errorByModel.containsKey(model)) {
            errorByModel.computeIfAbsent(model, this::newSeries).add(measure, prediction, target);
        }
    }

    private RunningError newSeries(String model) {
        return errorGauges("model.", tags.and("model", model), new RunningError(), "one model's predictions");
    }

    public void setState(FollowState now) {
        state = now;
    }

    public void setLag(double records) {
        lag = records;
    }

    public FollowStatus status(String model, String topic, List<String> warnings) {
        Map<FollowCount, Long> sums = new EnumMap<>(FollowCount.class);
        counts.forEach((kind, count) -> sums.put(kind, count.sum()));
        ErrorMeasure measure = error.measure();
        return new FollowStatus(model, topic, state, lag, sums, measure.words(), error.value(measure), warnings);
    }
}
