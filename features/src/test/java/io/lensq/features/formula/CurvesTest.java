package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.features.formula.curve.NaturalSpline;
import io.lensq.features.formula.curve.ValueSample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
    private final Table table = new Table().with("y", "1 2 3 4 5 6").with("x", "2 3 5 7 11 13");

    /** Each is the last column that R 4.5 gives. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            poly(x, 3) ; -0.3771325451 0.2065122104 0.4481127471 -0.02892778045 -0.6639997011 0.4154350692
            poly(x, 2, raw = TRUE) ; 4 9 25 49 121 169
            ns(x, 1) ; 0 0.07288942961 0.2186682888 0.3644471481 0.6560048665 0.8017837257
            ns(x, df = 3) ; 0 -0.1686492241 -0.3611105405 -0.2724496568 0.3398638101 0.7265372168
            ns(x, knots = c(5, 8), Boundary.knots = c(3, 10)) ; 0.2332953179 0 -0.356818481 -0.2081258758 1.025641026 1.717948718
            ns(pmax(x, 5), 3) ; 0 0 0 -0.3527481037 0.3136689976 0.7492581602
            """)
    void aBasisIsThatOfR(String curve, String column) {
        double[] expected = Arrays.stream(column.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(table.matrix("y ~ " + curve).values())
                .last(InstanceOfAssertFactories.DOUBLE_ARRAY)
                .containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"y ~ poly(x, 5)", "y ~ ns(x, 2)"})
    void anEpochTimeKeepsItsDigits(String formula) {
        Table shifted = new Table()
                .with("y", "1 2 3 4 5 6")
                .with(
                        "x",
                        LongStream.of(2, 3, 5, 7, 11, 13)
                                .mapToObj(x -> Long.toString(1_767_225_600_000L + x))
                                .toList());
        Map<String, double[]> near = table.matrix(formula);
        assertThat(shifted.matrix(formula))
                .containsOnlyKeys(near.keySet())
                .allSatisfy((label, column) -> assertThat(column).containsExactly(near.get(label), within(1e-12)));
    }

    @Test
    void aSampleStandsInForValuesThatDoNotFit() {
        ValueSample sample = new ValueSample(2000);
        for (int i = 0; i <= 100_000; i++) {
            sample.add(i);
        }
        List<Double> knots = new NaturalSpline(2, List.of(), List.of()).learn(sample);
        assertThat(sample.isWhole()).isFalse();
        assertThat(knots).startsWith(0.0).endsWith(100_000.0);
        // The median of 2,000 has a standard error of 1,118.
        assertThat(knots.get(1)).isCloseTo(50_000, within(4500.0));
    }
}
