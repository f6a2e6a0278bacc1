package io.lensq.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Complex;
import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.connection.kafka.DeadLetterSummary;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ObservedModelsTest {
    private final ObservedModels observed = new ObservedModels();

    @Test
    void amongManyModelsAHugeDescriptorLeavesOnlyItsLargestCoefficientsAndAShortHistory() {
        Map<String, Object> coefficients = new HashMap<>();
        for (int j = 0; j < 4000; j++) {
            coefficients.put(j + "x".repeat(240), j % 2 == 0 ? (double) j : (double) -j);
        }
        coefficients.put("complex", new Complex(3000.0, 4000.0));
        for (int i = 0; i <= ObservedModels.MODELS_IN_FULL; i++) {
            observed.solved(solution("other" + i, 1, Map.of()));
        }
        for (int version = 1; version <= 100; version++) {
            observed.solved(solution("m", version, coefficients));
        }

        Summary summary = observed.summary("m").orElseThrow();
        assertThat(summary.coefficients().byImportance())
                .extracting(line -> line.value().abs())
                .containsExactly(5000.0, 3999.0, 3998.0, 3997.0, 3996.0, 3995.0, 3994.0, 3993.0, 3992.0, 3991.0);
        assertThat(summary.history()).hasSize(Summary.Detail.BRIEF.history);
        assertThat(summary.history().get(0).at()).isEqualTo(Instant.ofEpochSecond(1));
        assertThat(summary.latest().residual()).isEqualTo(0.01);
        assertThat(summary.toString()).hasSizeLessThan(10_000);
    }

    @Test
    void onlyTheLeadingCoefficientsHaveSeriesAndTheyLeaveWithTheirModel() {
        Map<String, Object> coefficients = new HashMap<>(Map.of("a\"\n}", 100.0));
        IntStream.range(0, 50).forEach(j -> coefficients.put("shop=" + j, 1000.0 + j));
        Solution solution = solution("m", 1, coefficients);
        solution.setStatistics(new Statistics(null, null, 5L, Map.of("a\"\n}", 2.0), null));
        solution.getStatistics().setCriticalValue(3.0);
        observed.solved(solution);
        try (Registries registries = new Registries()) {
            registries.add(new CoefficientCollector(observed, observed::models));

            assertThat(registries.scrape().lines().filter(line -> line.startsWith("lensq_coefficient")))
                    .hasSize(CoefficientCollector.COLUMNS_OF_A_MODEL + 3)
                    .contains(
                            "lensq_coefficient_low{column=\"a\\\"\\n}\",model=\"m\"} 94.0",
                            "lensq_coefficient{column=\"shop=49\",model=\"m\"} 1049.0");
            observed.withdrawn("m");
            assertThat(registries.scrape()).doesNotContain("lensq_coefficient");
        }
    }

    @Test
    void tenThousandModelsGetAHundredSetsOfSeriesAndCountInTheTotals() {
        MeterRegistry registry = new SimpleMeterRegistry();
        ModelMetrics metrics = new ModelMetrics(registry, observed, 100);
        for (int i = 0; i < 10_000; i++) {
            observed.solved(solution("m%05d".formatted(i), i == 9999 ? 1 : 2, Map.of()));
        }
        metrics.refresh();
        observed.withdrawn("m00000");
        metrics.refresh();

        assertThat(registry.getMeters().stream()
                        .map(Meter::getId)
                        .map(id -> id.getTag("model"))
                        .filter(Objects::nonNull)
                        .distinct())
                .hasSize(100)
                .contains("m00100")
                .doesNotContain("m00000");
        assertThat(registry.get("lensq.models").gauge().value()).isEqualTo(9999);
        assertThat(registry.get("lensq.rows").gauge().value()).isEqualTo(9999 * 7);
        assertThat(registry.get("lensq.worst.residual").gauge().value()).isEqualTo(1);
    }

    @Test
    void onlyTheNewestDeadLettersAreKeptWhateverTheOrderTheyComeIn() {
        for (int i = 0; i < 50; i++) {
            observed.deadLettered(new DeadLetterSummary(Instant.ofEpochSecond(i * 7 % 50), "", "", ""));
        }

        assertThat(observed.deadLetters())
                .extracting(letter -> letter.at().getEpochSecond())
                .containsExactly(49L, 48L, 47L, 46L, 45L, 44L, 43L, 42L, 41L, 40L);
    }

    @Test
    void aBinaryDeadLetterIsShownInHexadecimal() {
        byte[] value = {(byte) 0xC3, 1, 0};

        assertThat(DeadLetterSummary.of(new ConsumerRecord<>("t", 0, 0, "k", value))
                        .excerpt())
                .isEqualTo("c3 01 00");
    }

    static Solution solution(String model, long version, Map<String, Object> coefficients) {
        Solution solution = new Solution();
        solution.setModel(model);
        solution.setVersion(version);
        solution.setSolvedAt(Instant.ofEpochSecond(version));
        solution.setRead("all");
        solution.setRowCount(7);
        solution.setIntercept(0.0);
        solution.setResidual(1.0 / version);
        solution.setCoefficients(coefficients);
        solution.setSingularValues(Collections.nCopies(2000, 1.0));
        solution.setWarnings(coefficients.isEmpty() ? List.of() : Collections.nCopies(100, "w".repeat(1000)));
        return solution;
    }
}
