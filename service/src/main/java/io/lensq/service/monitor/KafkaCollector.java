package io.lensq.service.monitor;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/**
 * The metrics of Kafka Streams, its clients and RocksDB, under names that follow Prometheus's rules. Micrometer's binder
 * keeps Kafka's milliseconds and its gauges that end in "count", which promtool refuses. Kafka does its own JMX.
 */
final class KafkaCollector implements MultiCollector {
    private final Supplier<Map<MetricName, ? extends Metric>> source;

    KafkaCollector(Supplier<Map<MetricName, ? extends Metric>> source) {
        this.source = source;
    }

    @Override
    public MetricSnapshots collect() {
        Map<String, Family> families = new TreeMap<>();
        source.get().forEach((name, metric) -> {
            // There is a series for each connection under node-metrics, and they come and go.
            if (!name.group().endsWith("node-metrics")
                    && !name.group().equals("kafka-metrics-count")
                    && metric.metricValue() instanceof Number value
                    && !Double.isNaN(value.doubleValue())) {
                Name exported = Name.of(name);
                families.computeIfAbsent(exported.text(), text -> new Family(exported, help(name), new HashMap<>()))
                        .values()
                        .put(labels(name), value.doubleValue() * exported.scale());
            }
        });
        return new MetricSnapshots(
                families.values().stream().map(Family::snapshot).toList());
    }

    private static String help(MetricName name) {
        return "Kafka's " + name.name() + " in " + name.group();
    }

    private static Labels labels(MetricName name) {
        Labels.Builder labels = Labels.builder();
        name.tags().forEach((key, value) -> labels.label(key.replaceAll("\\W", "_"), value));
        return labels.build();
    }

    /** {@code scale} takes Kafka's value to the unit in the name. */
    record Name(String text, double scale, boolean counter) {
        static Name of(MetricName name) {
            List<String> words = new ArrayList<>(List.of("kafka"));
            double scale = 1;
            String group = name.group().replaceFirst("-metrics$", "");
            for (String word :
                    (group + "-" + name.name()).toLowerCase(Locale.ROOT).split("[^a-z0-9]+", -1)) {
                switch (word) {
                    case "ms", "ns" -> {
                        scale = word.equals("ms") ? 1e-3 : 1e-9;
                        words.add("seconds");
                    }
                    case "count" -> words.add("number");
                    case "sum" -> words.add("summed");
                    default -> words.add(word);
                }
            }
            String text = String.join("_", words);
            return new Name(text, scale, text.endsWith("_total"));
        }
    }

    private record Family(Name name, String help, Map<Labels, Double> values) {
        MetricSnapshot snapshot() {
            if (name.counter()) {
                CounterSnapshot.Builder counter = CounterSnapshot.builder()
                        .name(name.text().replaceFirst("_total$", ""))
                        .help(help);
                values.forEach((labels, value) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                        .labels(labels)
                        .value(Math.max(0, value))
                        .build()));
                return counter.build();
            }
            GaugeSnapshot.Builder gauge =
                    GaugeSnapshot.builder().name(name.text()).help(help);
            values.forEach((labels, value) -> gauge.dataPoint(
                    GaugeDataPointSnapshot.builder().labels(labels).value(value).build()));
            return gauge.build();
        }
    }
}
