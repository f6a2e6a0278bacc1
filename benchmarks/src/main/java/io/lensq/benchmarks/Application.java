package io.lensq.benchmarks;

import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** A running Streams application that takes updates: lensq, or a baseline. */
abstract class Application implements AutoCloseable {
    final Line line;

    private final KafkaStreams streams;

    Application(Testbed testbed, Topics topics, Topology topology, Map<String, Object> config) {
        streams = new KafkaStreams(topology, new StreamsConfig(config));
        streams.start();
        Testbed.await(topics.prefix() + " to start", () -> streams.state() == KafkaStreams.State.RUNNING);
        line = new Line(testbed.servers(), topics);
    }

    /** Returns when so many more updates have been applied. */
    abstract void awaitApplied(long updates);

    /**
     * Records a second, from a topic that already holds them, so that the producer takes none of the cores. The
     * application is left paused, and so takes none from the next one to be measured.
     */
    double ingest(Stream<Update> updates, Encoding encoding) {
        streams.pause();
        long count = line.sendUncommitted(updates, encoding);
        double seconds = Samples.seconds(() -> {
            line.commit();
            streams.resume();
            awaitApplied(count);
        });
        // The last commit is still to come.
        Testbed.pause(Duration.ofMillis(300));
        streams.pause();
        return (double) count / seconds;
    }

    void resume() {
        streams.resume();
    }

    /** Bytes sent to changelogs so far, as the producers count them. */
    double changelogBytes() {
        return total("byte-total", topic -> topic.endsWith("-changelog"));
    }

    /** The same for the two inboxes. */
    double inboxBytes() {
        return total("byte-total", topic -> topic.contains(".internal."));
    }

    /** The sum of a client's metric over some topics. */
    double total(String name, Predicate<String> topics) {
        return streams.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals(name)
                        && !metric.getKey().group().startsWith("stream-"))
                .filter(metric -> metric.getKey().tags().containsKey("topic")
                        && topics.test(metric.getKey().tags().getOrDefault("topic", "")))
                .mapToDouble(metric -> (Double) metric.getValue().metricValue())
                .sum();
    }

    /** The tasks that it runs; 0 during a rebalance. */
    int tasks() {
        return streams.state() == KafkaStreams.State.RUNNING
                ? streams.metadataForLocalThreads().stream()
                        .mapToInt(thread -> thread.activeTasks().size())
                        .sum()
                : 0;
    }

    @Override
    public void close() {
        line.close();
        streams.close();
    }
}
