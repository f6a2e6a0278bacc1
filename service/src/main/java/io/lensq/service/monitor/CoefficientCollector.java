package io.lensq.service.monitor;

import io.lensq.connection.report.CoefficientTable;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The leading coefficients of the models that have series of their own. They are read at each scrape, so a column that
 * no longer leads leaves nothing behind. They are not on JMX, where two users' labels could come to one name.
 */
final class CoefficientCollector implements MultiCollector {
    static final int COLUMNS_OF_A_MODEL = 10;

    private record Series(Labels labels, CoefficientTable.Line line) {}

    private final ObservedModels observed;
    private final Supplier<List<String>> models;

    CoefficientCollector(ObservedModels observed, Supplier<List<String>> models) {
        this.observed = observed;
        this.models = models;
    }

    @Override
    public MetricSnapshots collect() {
        List<Series> series = models.get().stream().flatMap(this::series).toList();
        return new MetricSnapshots(
                gauge(
                        "lensq_coefficient",
                        "A leading coefficient of the latest solution",
                        series,
                        line -> line.value().re()),
                gauge(
                        "lensq_coefficient_standard_error",
                        "Its standard error",
                        series,
                        CoefficientTable.Line::standardError),
                gauge(
                        "lensq_coefficient_low",
                        "The low end of its 95% interval",
                        series,
                        line -> line.test() == null ? null : line.test().low()),
                gauge(
                        "lensq_coefficient_high",
                        "The high end of its 95% interval",
                        series,
                        line -> line.test() == null ? null : line.test().high()));
    }

    /** A column may be named as the intercept is, and Prometheus takes no two series of one name. */
    private Stream<Series> series(String model) {
        Set<String> named = new HashSet<>();
        return observed.summary(model).stream()
                .flatMap(summary -> summary.coefficients().byImportance().stream())
                .filter(line -> line.estimable() && line.value().isReal() && named.add(line.column()))
                .limit(COLUMNS_OF_A_MODEL)
                .map(line -> new Series(Labels.of("model", model, "column", line.column()), line));
    }

    private static GaugeSnapshot gauge(
            String name, String help, List<Series> series, Function<CoefficientTable.Line, @Nullable Double> figure) {
        GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(help);
        for (Series one : series) {
            Double value = figure.apply(one.line);
            if (value != null) {
                gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .labels(one.labels)
                        .value(value)
                        .build());
            }
        }
        return gauge.build();
    }
}
