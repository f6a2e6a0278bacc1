package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.coefficient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The expected tables are fixest's. */
class AbsorbTest {
    @Test
    void slopesAndErrorsAreThoseBesideTwoFieldsOfEffects() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            Result classical = panel.solve("absorb=firm,year");
            Result clustered = panel.solve("absorb=firm,year cluster=firm");

            Panel.assertTable(classical, 1e-9, 2.05336828899, 0.0978401285264, -1.09332824426, 0.0909399560015);
            Panel.assertTable(clustered, 1e-9, 2.05336828899, 0.105042275352, -1.09332824426, 0.115227975749);
            assertThat(classical.statistics().find(Statistic.R_SQUARED).orElseThrow())
                    .isCloseTo(0.834948715513, within(1e-10));
            assertThat(classical.statistics().find(Statistic.WITHIN_R_SQUARED).orElseThrow())
                    .isCloseTo(0.695826533939, within(1e-10));
        }
    }

    @Test
    void effectsPredictAsIndicatorsDoAndHaveAWeightedMeanOfZero() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            Result absorbed = panel.solve("absorb=firm,year");
            Result indicators = panel.solve("intercept=true");
            SparseVector effects = ((Explicit) absorbed.coefficients()).effects();

            Panel.rows()
                    .forEach(row -> assertThat(predict(absorbed, row.tagged()))
                            .isCloseTo(predict(indicators, row.tagged()), within(1e-8)));
            assertThat(Panel.rows()
                            .mapToDouble(row -> row.weight()
                                    * effects.get(Label.of("firm=" + row.firm()))
                                            .re())
                            .sum())
                    .isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void aSlopeThatTheEffectsExplainIsNotEstimable() {
        try (ShardedProblem panel = Panel.of(
                row -> Map.of(
                        "x",
                        row.x(),
                        "z",
                        row.z(),
                        "size",
                        1e3 + Math.sqrt(row.firm()) + row.year(),
                        "firm",
                        row.firm(),
                        "year",
                        row.year()),
                Panel::y,
                Panel::weight)) {
            Result result = panel.solve("absorb=firm,year");

            Panel.assertTable(result, 1e-9, 2.05336828899, 0.0978401285264, -1.09332824426, 0.0909399560015);
            assertThat(result.statistics().find(Statistic.NOT_ESTIMABLE).orElseThrow())
                    .containsExactly(Label.of("size"));
            assertThat(result.warnings()).singleElement().asString().contains("explain", "size");
        }
    }

    @Test
    void firmsThatAreLinkedOnlyInARingStillGiveTheExactSlope() {
        Random random = new Random(1);
        try (ShardedProblem ring = new ShardedProblem()) {
            for (int i = 0; i < 12_000; i++) {
                int person = i / 4;
                int firm = (person / 2 + i % 2) % 1500;
                double effect = 100 * Math.sin(firm / 200.0) + person % 17 + i % 3;
                double x = effect / 10 + random.nextGaussian();
                ring.put(
                        i,
                        Map.of("x", x, "person=" + person, 1, "firm=" + firm, 1, "shift=" + i % 3, 1),
                        3 * x + effect);
            }

            assertThat(coefficient(ring.solve("absorb=person,firm,shift"), "x")).isCloseTo(3, within(1e-8));
        }
    }

    @Test
    void aLevelWhoseRowsAreDeletedCountsNoMore() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            panel.put(1000, Map.of("x", 1e6, "z", 3, "firm=gone", 1, "year=0", 1), -1e9);
            panel.solve("absorb=firm,year");
            panel.delete(1000);
            Result result = panel.solve("absorb=firm,year");

            Panel.assertTable(result, 1e-9, 2.05336828899, 0.0978401285264, -1.09332824426, 0.0909399560015);
            assertThat(((Explicit) result.coefficients()).effects().labels()).doesNotContain(Label.of("firm=gone"));
        }
    }

    @Test
    void levelsPastTheMemoryAreRefusedWithTheRemedy() {
        try (ShardedProblem many = new ShardedProblem()) {
            for (int i = 0; i < 60_000; i++) {
                many.put(i, Map.of("x", Math.sin(i), "user=" + i, 1), i);
            }
            many.solver = new Solver(10 << 20);

            assertThatThrownBy(() -> many.solve("absorb=user")).hasMessageContainingAll("user", "solve-memory");
        }
    }

    @Test
    void aFullSetOfIndicatorsBesideEffectsIsEstimable() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            Result result = panel.solve("absorb=firm");

            Panel.assertTable(result, 1e-9, 2.05336828899, 0.0978401285264, -1.09332824426, 0.0909399560015);
            assertThat(result.statistics().find(Statistic.NOT_ESTIMABLE).orElseThrow())
                    .isEmpty();
            assertThat(result.warnings()).isEmpty();
        }
    }

    private static double predict(Result result, Map<String, Double> row) {
        SparseVector all = ShardedProblem.x(result).union(((Explicit) result.coefficients()).effects());
        return result.intercept().re()
                + row.entrySet().stream()
                        .mapToDouble(cell -> cell.getValue()
                                * all.get(Label.of(cell.getKey())).re())
                        .sum();
    }
}
