package io.lensq.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Complex;
import io.lensq.avro.Solution;
import io.lensq.avro.Statistics;
import io.lensq.common.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SolutionReportTest {
    @Test
    void columnsKeepTheFilesOrderAndThoseLeftOutAreZero() {
        Solution solution = exact(Map.of("a", 1.5, "z", -2.0));

        assertThat(text(solution, List.of("z", "m", "a"))).containsSubsequence("z -2\n", "m 0\n", "a 1.5\n");
    }

    @Test
    void aCoefficientMissingFromACutDescriptorIsNotCalledZero() {
        Solution solution = exact(Map.of("a", 1.5));
        solution.setComplete(false);

        assertThat(text(solution, List.of("a", "unknown")))
                .doesNotContain("unknown")
                .contains("lensq coefficients");
    }

    @Test
    void withoutAFileNumberedColumnsComeInNumericOrder() {
        assertThat(text(exact(Map.of("10", 1.0, "9", 2.0, "age", 3.0)), List.of()))
                .containsSubsequence("9 2\n", "10 1\n", "age 3\n");
    }

    @Test
    void ofTenThousandColumnsOnlyTheLargestAreListed() {
        Map<String, Object> coefficients = new HashMap<>();
        for (int j = 0; j < 10_000; j++) {
            coefficients.put("c" + j, -1.0 * j);
        }

        assertThat(text(exact(coefficients), List.of()))
                .containsSubsequence("c9999 -9999", "c9995 -9995", "5 that matter most of 10,000")
                .doesNotContain("c9994");
    }

    @Test
    void complexNumbersAndHostileLabelsAreReadable() {
        assertThat(text(exact(Map.of("\033[2J", new Complex(1.0, -2.0))), List.of()))
                .contains("\\u001b[2J 1 - 2i");
    }

    @Test
    void aSampledAnswerGivesItsErrorItsSeedAndItsWarnings() {
        Solution solution = exact(Map.of("a", 1.0));
        solution.setRead("rows");
        solution.setSampledRows(3871);
        solution.setCoefficientError(0.061);
        solution.setSeed(9);
        solution.setWarnings(List.of("The sample is small."));

        assertThat(text(solution, List.of()))
                .contains("3,871 sampled rows", "6.1%", "--seed 9", "(estimated)", "warning: The sample is small.")
                .doesNotContain("exact");
    }

    @Test
    void theFitIsGivenInTheTargetsOwnUnits() {
        // A residual of squared length 0.5 over three rows.
        TargetSpread targets = new TargetSpread();
        List.of(1e12 - 1, 1e12, 1e12 + 1).forEach(b -> targets.add(Scalar.real(b), 1));
        Solution solution = exact(Map.of());
        solution.setResidual(Math.sqrt(0.5 / 3e24));
        solution.setStatistics(new Statistics(0.75, null, null, null, null));

        assertThat(String.join("\n", new SolutionReport(solution, List.of(), Optional.of(targets)).lines(5)))
                .contains("R² 0.7500", "RMS error 0.4082");
    }

    @Test
    void aFitDoesNotSendItsReaderToQueryAModelThatIsGone() {
        Solution solution = exact(Map.of("a", 1.5));
        solution.setComplete(false);
        solution.setWarnings(List.of("coefficients lists only the 1 largest of its 2 items. Use query for the rest."));

        assertThat(String.join("\n", new SolutionReport(solution, List.of(), Optional.of(new TargetSpread())).lines(5)))
                .contains("--all")
                .doesNotContain("query");
    }

    /** The ratios are e to the power of 0.5, and of 0.5 ∓ 1.96 · 0.2. */
    @Test
    void aLogisticTableHasZAndOddsRatiosAndNoTestOfWhatIsNotEstimable() {
        Solution solution = exact(Map.of("x", 0.5, "twin", 3.0));
        Statistics statistics = new Statistics(null, null, 97L, Map.of("x", 0.2, "twin", 0.1), null);
        statistics.setErrors("clustered");
        statistics.setClusters(48L);
        statistics.setCriticalValue(1.959964);
        statistics.setDeviance(101.5);
        statistics.setNullDeviance(138.25);
        statistics.setNotEstimable(List.of("twin"));
        solution.setStatistics(statistics);
        solution.setFamily("binomial");

        assertThat(text(solution, List.of()))
                .contains(
                        "std. error z p odds ratio 95% from to\n",
                        "x 0.5 0.2 2.50 0.0124 1.649 1.114 2.44\n",
                        "twin 3 0.1 not estimable\n",
                        "deviance 101.5 on 97 degrees of freedom, null deviance 138.25",
                        "clustered, 48 clusters; a 95% interval is ±1.96");
    }

    @Test
    void aFormulasTableIsInTheOrderOfItsTermsAndNamesItsEffects() {
        Solution solution = exact(Map.of("log(km):zone=b", 9.0, "zone=b", 2.0, "log(km)", 1.0, "C", 4.0));
        solution.setFormula("y ~ log(km) * zone + C | shop");
        solution.setAbsorb(List.of("shop"));
        solution.setComplete(false);
        solution.setCut(List.of());
        solution.setStatistics(new Statistics());
        solution.getStatistics().setWithinRSquared(0.25);

        assertThat(text(solution, List.of()))
                .containsSubsequence(
                        "log(km) 1\n",
                        "zone=b 2\n",
                        "C 4\n",
                        "log(km):zone=b 9\n",
                        "absorbed shop; `lensq coefficients` lists the effects",
                        "within R² 0.2500")
                .doesNotContain("more coefficients");
    }

    private static String text(Solution solution, List<String> fileOrder) {
        return String.join("\n", new SolutionReport(solution, fileOrder, Optional.empty()).lines(5))
                .replaceAll(" +", " ");
    }

    private static Solution exact(Map<String, Object> coefficients) {
        Solution solution = new Solution();
        solution.setMethod("fit");
        solution.setRead("all");
        solution.setRowCount(3);
        solution.setIntercept(0.0);
        solution.setCoefficients(coefficients);
        solution.setComplete(true);
        solution.setSingularValues(List.of());
        solution.setWarnings(List.of());
        return solution;
    }
}
