package io.lensq.service.monitor;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Gauges of the latest solutions: series of their own for the first few models, and totals and extremes for all. */
final class ModelMetrics {
    private record Family(MultiGauge gauges, ToDoubleFunction<Summary> value) {}

    private final MeterRegistry registry;
    private final ObservedModels observed;
    private final int labelled;
    private final List<Family> families = new ArrayList<>();

    ModelMetrics(MeterRegistry registry, ObservedModels observed, int labelled) {
        this.registry = registry;
        this.observed = observed;
        this.labelled = labelled;
        ToDoubleFunction<Summary> residual = summary -> summary.latest().residual();
        ToDoubleFunction<Summary> error = summary -> summary.latest().coefficientError();

        perModel("lensq.model.rows", "Rows with a target, at the latest solution", Summary::rows);
        perModel("lensq.model.entries", "Entries in those rows", Summary::entries);
        perModel("lensq.solution.version", "Version of the latest solution", Summary::version);
        perModel("lensq.solution.age.seconds", "Time since the latest solution", ModelMetrics::ageInSeconds);
        perModel("lensq.solution.residual", "Relative residual of the latest solution", residual);
        perModel("lensq.solution.coefficient.error", "Estimated relative error of its coefficients", error);

        overall(
                "lensq.models",
                "Models in the application",
                () -> observed.models().size());
        overall(
                "lensq.rows",
                "Rows with a target in all solved models",
                () -> all(Summary::rows).sum());
        overall(
                "lensq.entries",
                "Entries in those rows",
                () -> all(Summary::entries).sum());
        overall(
                "lensq.worst.residual",
                "Largest residual of any model",
                () -> all(residual).max().orElse(0));
        overall(
                "lensq.worst.coefficient.error",
                "Largest error of any model",
                () -> all(error).max().orElse(0));
        overall(
                "lensq.newest.solution.age.seconds",
                "Time since any model was solved",
                () -> all(ModelMetrics::ageInSeconds).min().orElse(Double.NaN));
    }

    /** Adds and removes series as models come and go. Their values are read when they are asked for. */
    synchronized void refresh() {
        List<String> models = labelledModels();
        for (Family family : families) {
            List<MultiGauge.Row<?>> rows = new ArrayList<>();
            for (String model : models) {
                Supplier<Number> value = () -> observed.summary(model)
                        .map(family.value()::applyAsDouble)
                        .orElse(Double.NaN);
                rows.add(MultiGauge.Row.of(Tags.of("model", model), value));
            }
            family.gauges().register(rows);
        }
    }

    /** Those that have series of their own. */
    List<String> labelledModels() {
        return observed.models().stream()
                .filter(model -> observed.summary(model).isPresent())
                .limit(labelled)
                .toList();
    }

    private void perModel(String name, String description, ToDoubleFunction<Summary> value) {
        families.add(
                new Family(MultiGauge.builder(name).description(description).register(registry), value));
    }

    private void overall(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private DoubleStream all(ToDoubleFunction<Summary> value) {
        return observed.summaries().stream().mapToDouble(value);
    }

    private static double ageInSeconds(Summary summary) {
        return Math.max(0, System.currentTimeMillis() - summary.latest().at().toEpochMilli()) / 1000.0;
    }
}
