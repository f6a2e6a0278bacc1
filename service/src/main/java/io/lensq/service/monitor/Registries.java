package io.lensq.service.monitor;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.jmx.JmxConfig;
import io.micrometer.jmx.JmxMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import org.jspecify.annotations.Nullable;

/** Where metrics go: lensq's own to JMX and Prometheus; the JVM's and Kafka's, which are on JMX already, to the latter. */
final class Registries implements AutoCloseable {
    private final PrometheusMeterRegistry prometheus = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final CompositeMeterRegistry both = new CompositeMeterRegistry();
    private final JvmGcMetrics collections = new JvmGcMetrics();

    Registries() {
        both.add(prometheus);
        both.add(new JmxMeterRegistry(new Domain(), Clock.SYSTEM));
        collections.bindTo(prometheus);
        new JvmMemoryMetrics().bindTo(prometheus);
        new FileDescriptorMetrics().bindTo(prometheus);
        new UptimeMetrics().bindTo(prometheus);
    }

    MeterRegistry own() {
        return both;
    }

    void add(MultiCollector collector) {
        prometheus.getPrometheusRegistry().register(collector);
    }

    String scrape() {
        return prometheus.scrape();
    }

    @Override
    public void close() {
        collections.close();
        both.close();
    }

    private static final class Domain implements JmxConfig {
        @Override
        public String domain() {
            return "io.lensq";
        }

        @Override
        public @Nullable String get(String key) {
            return null;
        }
    }
}
