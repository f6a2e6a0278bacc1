package io.lensq.service.monitor;

import io.lensq.client.internal.Wire;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.Topics;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Answers for an instance from before it has reached a broker until after it has stopped. */
public final class Monitor implements AutoCloseable {
    private record Watched(KafkaStreams streams, int shards, Future<?> failure, Supplier<List<Loss>> losses) {}

    private final Topics topics;
    private final ObservedModels observed = new ObservedModels();
    private final Registries registries = new Registries();
    private final WorkMetrics work = new WorkMetrics(registries.own(), System::nanoTime);
    private final RunningErrors runningErrors = new RunningErrors();
    private final ModelMetrics models;
    private final TrafficProbe traffic;
    private volatile @Nullable Watched watched;
    private volatile Supplier<List<FollowStatus>> followers = List::of;

    public Monitor(Topics topics, int modelsWithMetrics) {
        this.topics = topics;
        this.models = new ModelMetrics(registries.own(), observed, modelsWithMetrics);
        this.traffic = new TrafficProbe(topics);
        registries.add(new CoefficientCollector(observed, models::labelledModels));
        Gauge.builder("lensq.live", () -> health().live() ? 1 : 0)
                .description("0 once a stream thread has died")
                .register(registries.own());
        Gauge.builder("lensq.ready", () -> health().ready() ? 1 : 0)
                .description("1 while this instance is processing")
                .register(registries.own());
        for (String topic : topics.sources()) {
            Gauge.builder("lensq.lost.records", () -> lostRecords(topic))
                    .description("Records that were deleted unread, until an operator acknowledges them")
                    .tag("topic", topic)
                    .register(registries.own());
            Gauge.builder("lensq.lag.records", () -> traffic.lag(topic))
                    .description("Records that the whole application has yet to process")
                    .tag("topic", topic)
                    .register(registries.own());
        }
    }

    public MeterRegistry meters() {
        return registries.own();
    }

    public ObservedModels observedModels() {
        return observed;
    }

    public void watchFollowers(Supplier<List<FollowStatus>> statuses) {
        followers = statuses;
    }

    public Observer observer() {
        return work;
    }

    /**
     * Follows an application that has not started yet, until the result is closed.
     *
     * @param failure done once a stream thread has died
     * @param losses gives those that are not acknowledged
     */
    public AutoCloseable watch(
            KafkaStreams streams,
            int shards,
            Future<?> failure,
            Supplier<List<Loss>> losses,
            Admin admin,
            Map<String, Object> clientConfig,
            Wire wire) {
        watched = new Watched(streams, shards, failure, losses);
        streams.setGlobalStateRestoreListener(work);
        registries.add(new KafkaCollector(streams::metrics));
        OutputWatcher output = new OutputWatcher(topics, clientConfig, wire, observed);
        output.start();
        ScheduledExecutorService ticks = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "lensq-monitor");
            thread.setDaemon(true);
            return thread;
        });
        Future<?> ticking = ticks.scheduleWithFixedDelay(
                () -> {
                    traffic.sample(admin);
                    runningErrors.sample(followers.get(), Instant.now());
                    models.refresh();
                },
                0,
                TrafficProbe.INTERVAL.toMillis(),
                TimeUnit.MILLISECONDS);
        return () -> {
            ticking.cancel(true);
            ticks.shutdown();
            output.close();
        };
    }

    public Health health() {
        Watched now = watched;
        return now == null
                ? Health.STARTING
                : Health.of(
                        now.streams().state(), now.failure().isDone(), traffic.brokerAnswers(), work.registryAnswers());
    }

    public Status status() {
        Watched now = watched;
        return new Status(
                topics.prefix(),
                now == null ? 0 : now.shards(),
                health(),
                traffic.history(),
                observed,
                losses(),
                followers.get(),
                runningErrors,
                Instant.now());
    }

    private List<Loss> losses() {
        Watched now = watched;
        return now == null ? List.of() : now.losses().get();
    }

    private long lostRecords(String topic) {
        return losses().stream()
                .filter(loss -> loss.topic().equals(topic))
                .mapToLong(Loss::records)
                .sum();
    }

    /** In Prometheus's text format. */
    public String metrics() {
        models.refresh();
        return registries.scrape();
    }

    @Override
    public void close() {
        registries.close();
    }
}
