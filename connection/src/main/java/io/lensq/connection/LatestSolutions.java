package io.lensq.connection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.lensq.common.Failure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The latest solution of each model, kept up to date from the solutions topic by a thread of its own. Thread-safe.
 *
 * <p>Ten thousand descriptors of a megabyte do not fit in memory. So only the place of each is kept for good, and a
 * descriptor that has left the cache is read again from there.
 */
public final class LatestSolutions implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LatestSolutions.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration IDLE_WAIT = Duration.ofSeconds(3);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);
    private static final Duration REREAD_TIMEOUT = Duration.ofSeconds(5);

    /** A descriptor with its predictor and its JSON takes about ten times its record, so this is a tenth of the heap. */
    private static final long CACHED_RECORD_BYTES = Runtime.getRuntime().maxMemory() / 100;

    private record Place(TopicPartition partition, long offset) {
        static Place of(ConsumerRecord<?, ?> record) {
            return new Place(new TopicPartition(record.topic(), record.partition()), record.offset());
        }
    }

    private final Application application;
    private final Predicate<String> wanted;
    private final Map<String, Place> places = new ConcurrentHashMap<>();
    private final Cache<Place, PublishedSolution> cache;
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread = new Thread(this::run, "lensq-latest-solutions");
    private @Nullable KafkaConsumer<String, byte[]> rereader;

    private LatestSolutions(Application application, Predicate<String> wanted, long cachedBytes) {
        this.application = application;
        this.wanted = wanted;
        this.cache = Caffeine.newBuilder()
                .maximumWeight(cachedBytes)
                .weigher((Place place, PublishedSolution solution) -> solution.recordBytes())
                .executor(Runnable::run)
                .build();
        this.consumer = application.newConsumer(new StringDeserializer(), IDLE_WAIT);
    }

    /** Starts to read the solutions of the models that are wanted. */
    public static LatestSolutions watch(Application application, Predicate<String> wanted) {
        return watch(application, wanted, CACHED_RECORD_BYTES);
    }

    public static LatestSolutions watch(Application application, Predicate<String> wanted, long cachedBytes) {
        LatestSolutions solutions = new LatestSolutions(application, wanted, cachedBytes);
        solutions.thread.setDaemon(true);
        solutions.thread.start();
        return solutions;
    }

    /** Completes once all that the topic held at the start has been read. Until then {@link #of} may be behind. */
    public CompletableFuture<Void> caughtUp() {
        return caughtUp;
    }

    /** The models that have a solution. */
    public Set<String> models() {
        return Set.copyOf(places.keySet());
    }

    /** Throws {@link Failure} if the descriptor has to be read again, and the brokers do not answer. */
    public Optional<PublishedSolution> of(String model) {
        Place place = places.get(model);
        if (place == null) {
            return Optional.empty();
        }
        PublishedSolution cached = cache.getIfPresent(place);
        return cached != null ? Optional.of(cached) : reread(model, place);
    }

    /** If compaction has removed the record, the model's next one is a later solution, or its tombstone. */
    private synchronized Optional<PublishedSolution> reread(String model, Place place) {
        if (rereader == null) {
            rereader = application.newConsumer(new StringDeserializer());
        }
        rereader.assign(List.of(place.partition()));
        rereader.seek(place.partition(), place.offset());
        for (long start = System.nanoTime(); System.nanoTime() - start < REREAD_TIMEOUT.toNanos(); ) {
            for (ConsumerRecord<String, byte[]> record : rereader.poll(POLL)) {
                if (model.equals(record.key())) {
                    return record.value() == null ? Optional.empty() : Optional.of(remember(record));
                }
            }
        }
        throw Failure.of("The solution of " + model + " cannot be read just now, since the brokers do not answer.");
    }

    private PublishedSolution remember(ConsumerRecord<String, byte[]> record) {
        PublishedSolution solution = new PublishedSolution(record, application.wire());
        cache.put(Place.of(record), solution);
        return solution;
    }

    private void run() {
        try {
            while (closing.getCount() > 0) {
                try {
                    read();
                } catch (RuntimeException e) {
                    if (closing.getCount() > 0) {
                        LOG.warn("Predictions may come from old solutions: {}", e.toString());
                    }
                    closing.await(PAUSE_AFTER_FAILURE.toMillis(), TimeUnit.MILLISECONDS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void read() {
        consumer.assign(application.cluster().partitions(application.topics().solutions()));
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (closing.getCount() > 0) {
            if (!caughtUp.isDone()
                    && ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                caughtUp.complete(null);
            }
            consumer.poll(caughtUp.isDone() ? IDLE_WAIT : POLL).forEach(this::take);
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.key() == null || !wanted.test(record.key())) {
            return;
        }
        if (record.value() != null) {
            remember(record);
        }
        Place replaced =
                record.value() == null ? places.remove(record.key()) : places.put(record.key(), Place.of(record));
        if (replaced != null) {
            cache.invalidate(replaced);
        }
    }

    @Override
    public synchronized void close() {
        closing.countDown();
        consumer.wakeup();
        if (rereader != null) {
            rereader.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
