package io.lensq.internal.solve;

import static io.lensq.internal.solve.ShardedProblem.coefficient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lensq.common.Label;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.result.Statistic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An option that changes what a solve sees of a row must give the answer of rows that were stored that way. */
class RowViewsTest {
    private static final long HOUR = 3_600_000;

    @ParameterizedTest
    @ValueSource(strings = {"route=auto", "route=sums", "route=passes ridge=0 tolerance=1e-11"})
    void tagsKeepAndOmitLeaveColumnsOutOnEveryExactRoute(String route) {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            for (String view : List.of("tags=firm,year", "keep=x,z", "tags=firm omit=year")) {
                Result result = panel.solve("intercept=true " + route + " " + view);

                assertThat(ShardedProblem.x(result).labels()).containsExactly(Label.of("x"), Label.of("z"));
                assertThat(coefficient(result, "x")).isCloseTo(2.00928797138, within(1e-9));
            }
            assertThat(panel.solve(route + " tags=firm omit=yaer").warnings())
                    .anyMatch(warning -> warning.contains("yaer"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"route=auto", "route=sums", "route=passes ridge=0 tolerance=1e-11"})
    void anOffsetIsTakenFromTheTarget(String route) {
        try (ShardedProblem panel = Panel.of(
                row -> Map.of("x", row.x(), "z", row.z(), "o", row.offset()),
                row -> row.y() + row.offset(),
                Panel::weight)) {
            Result result = panel.solve("intercept=true offset=o " + route);

            assertThat(coefficient(result, "x")).isCloseTo(2.00928797138, within(1e-9));
            assertThat(coefficient(result, "o")).isEqualTo(1);
            assertThat(coefficient(panel.solve("intercept=true offset=o tags=o " + route), "x"))
                    .isCloseTo(2.00928797138, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"route=auto", "route=passes ridge=0 tolerance=1e-11", "absorb=firm"})
    void aHalfLifeWeighsEachRowByItsAgeAfterYears(String options) {
        long now = 20 * 365 * 24 * HOUR;
        try (ShardedProblem aged = new ShardedProblem();
                ShardedProblem weighted =
                        Panel.of(Panel::tagged, Panel::y, row -> row.weight() * Math.pow(0.5, row.i() / 50.0))) {
            aged.put(1000, Map.of("x", 1e3, "z", 1, "firm=0", 1), -1e3, 1, 0);
            Panel.rows()
                    .forEach(row -> aged.put(row.i(), row.tagged(), row.y(), row.weight(), now - row.i() * HOUR / 50));
            // A row that has gone does not make the others old.
            aged.put(1001, Map.of("x", 1), 1, 1, now + 1000 * HOUR);
            aged.delete(1001);
            String common = "intercept=true tags=firm,year " + options;

            assertThat(coefficient(aged.solve(common + " halfLife=1h"), "x"))
                    .isCloseTo(coefficient(weighted.solve(common), "x"), within(1e-8));
        }
    }

    @Test
    void columnsThatDependOnEachOtherAreNotEstimableButAFullSetOfIndicatorsIs() {
        try (ShardedProblem panel = Panel.of(
                row -> Map.of("x", row.x(), "m", row.z(), "cm", 100 * row.z(), "year=" + row.year(), 1),
                Panel::y,
                Panel::weight)) {
            for (String options : List.of("route=auto", "route=sums", "errors=robust")) {
                assertThat(panel.solve("intercept=true " + options)
                                .statistics()
                                .find(Statistic.NOT_ESTIMABLE)
                                .orElseThrow())
                        .containsExactlyInAnyOrder(Label.of("cm"), Label.of("m"));
            }
        }
    }

    @Test
    void aSelectionThatCannotBeMetIsRefusedOrNamed() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            assertThatThrownBy(() -> panel.solve("absorb=firm omit=firm")).hasMessageContaining("absorbed");
            assertThatThrownBy(() -> panel.solve("offset=z omit=z")).hasMessageContaining("offset");
            assertThatThrownBy(() -> panel.solve("tags=firm keep=x,firm")).hasMessageContaining("tag");
            assertThat(panel.solve("route=sample omit=yaer").warnings()).anyMatch(warning -> warning.contains("yaer"));
        }
    }

    @Test
    void oneLabelOfAFormulaCanBeNamed() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::y, Panel::weight)) {
            assertThat(ShardedProblem.x(panel.solve("formula=y~x+z+C(firm)+C(year) keep=x,year=2"))
                            .labels())
                    .containsExactlyInAnyOrder(Label.of("x"), Label.of("year=2"));
            assertThat(ShardedProblem.x(panel.solve("formula=y~x+z+C(firm)+C(year) omit=year=2"))
                            .labels())
                    .contains(Label.of("year=3"))
                    .doesNotContain(Label.of("year=2"));
        }
    }

    @Test
    void aModelWhoseColumnsAreAllHiddenIsItsMean() {
        try (ShardedProblem panel = Panel.of(Panel::tagged, Panel::yes, row -> 1)) {
            double mean = Panel.rows().mapToDouble(Panel::yes).average().orElseThrow();
            String none = "intercept=true tags=firm,year omit=x,z ";

            for (String options : List.of("route=auto", "route=sums", "cluster=firm", "absorb=firm")) {
                assertThat(panel.solve(none + options).intercept().re()).isCloseTo(mean, within(1e-12));
            }
            assertThat(panel.solve(none + "family=binomial").intercept().re())
                    .isCloseTo(Math.log(mean / (1 - mean)), within(1e-9));
        }
    }
}
