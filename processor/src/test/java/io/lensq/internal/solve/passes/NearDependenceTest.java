package io.lensq.internal.solve.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.internal.linalg.Vectors;
import io.lensq.internal.solve.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Passes against a direct solve, on columns that are nearly dependent. Each design has more than the frequent block holds. */
class NearDependenceTest {
    private static final int ROWS = 1200;
    private static final int CUSTOMERS = 200;
    private static final int COLUMNS = 500;

    /** Each adds columns to a row that has a customer, and returns their part of the target. */
    enum Design {
        START_AND_END((row, customer, random) -> {
            double start = Math.rint(1.7e9 + 3e7 * random.nextDouble());
            double seconds = Math.rint(3600 * random.nextDouble());
            row.put(0, start);
            row.put(1, start + seconds);
            row.put(2 + random.nextInt(150), 1.0);
            return 0.01 * seconds;
        }),
        ONE_LENGTH_IN_TWO_UNITS((row, customer, random) -> {
            double metres = 5000 * random.nextDouble();
            row.put(0, metres);
            row.put(1, Math.rint(metres / 0.3048 * 100) / 100);
            row.put(2, 1000 * metres);
            row.put(3 + random.nextInt(150), 1.0);
            return metres / 1000;
        }),
        GROSS_AND_NET_BY_PRODUCT((row, customer, random) -> {
            int product = random.nextInt(100);
            double net = 500 + 1000 * random.nextDouble();
            double tax = 3 * random.nextDouble();
            row.put(3 * product, net);
            row.put(3 * product + 1, net + tax);
            row.put(3 * product + 2, 1.0);
            return (product % 5) * tax;
        }),
        NEARLY_THE_SAME_CUSTOMER((row, customer, random) -> {
            int billed = random.nextInt(50) == 0 ? random.nextInt(CUSTOMERS) : customer;
            row.put(billed, 1.0);
            return billed % 7;
        }),
        NESTED_CATEGORIES((row, customer, random) -> {
            row.put(customer / 2, 1.0);
            row.put(100 + customer / 8, 1.0);
            row.put(125 + customer / 40, 1.0);
            row.put(130 + random.nextInt(100), 1.0);
            return customer / 8 % 3;
        }),
        A_NUMBER_THAT_THE_CUSTOMER_NEARLY_DECIDES((row, customer, random) -> {
            double own = random.nextGaussian();
            row.put(0, 100.0 * (customer % 13) + own);
            row.put(1 + random.nextInt(150), 1.0);
            return 0.1 * own;
        });

        @SuppressWarnings("ImmutableEnumChecker") // It has no state.
        private final Part part;

        Design(Part part) {
            this.part = part;
        }
    }

    private interface Part {
        double add(Map<Integer, Double> row, int customer, Random random);
    }

    static Stream<Arguments> designs() {
        return Arrays.stream(Design.values())
                .flatMap(design -> Stream.of(Arguments.of(design, 1.0), Arguments.of(design, 0.0)));
    }

    private static RowsInMemory rows(Design design, double noise) {
        Random random = new Random(Long.getLong("seed", 1) * 100 + design.name().length());
        double[] effects = Vectors.of(CUSTOMERS, j -> 2 * random.nextGaussian());
        RowsInMemory model = new RowsInMemory(COLUMNS);
        for (int i = 0; i < ROWS; i++) {
            RowsInMemory.Sample row = model.add();
            int customer = random.nextInt(CUSTOMERS);
            row.entries.put(COLUMNS - 1 - customer, 1.0);
            row.weight = 0.5 + i % 3;
            row.target = 5
                    + effects[customer]
                    + design.part.add(row.entries, customer, random)
                    + noise * random.nextGaussian();
        }
        return model;
    }

    @ParameterizedTest
    @MethodSource("designs")
    void theSolutionConvergesAndItsErrorIsNeverUnderstated(Design design, double noise) {
        RowsInMemory model = rows(design, noise);

        Result automatic = model.solve("intercept=true");

        double[] expected = model.direct(automatic.ridge());
        assertThat(automatic.warnings()).singleElement().asString().contains("automatic ridge");
        assertThat(automatic.coefficientError()).isBetween(model.error(automatic, expected) / 3, 0.05);
        for (String effort : List.of("passes=3", "passes=8", "tolerance=1e-3 passes=12", "tolerance=1e-3")) {
            model.forgetLastSolution();
            Result result = model.solve("intercept=true ridge=" + automatic.ridge() + " " + effort);
            double error = model.error(result, expected);

            assertThat(Math.min(1, error)).as(effort).isLessThanOrEqualTo(3 * result.coefficientError() + 1e-7);
            if (effort.startsWith("tolerance") && (result.warnings().isEmpty() || !effort.contains("passes"))) {
                assertThat(result.warnings()).isEmpty();
                assertThat(error).as(effort).isLessThan(1e-3);
            }
        }
    }

    /** The change comes just before the solve would have ended, when all that it has gathered says that it is done. */
    @ParameterizedTest
    @EnumSource
    void aToleranceHoldsForRowsThatChangedDuringTheSolve(Design design) {
        RowsInMemory model = rows(design, 0);
        String options = "intercept=true ridge=0.1 tolerance=1e-3";
        int lastPass = model.solve(options).provenance().passes();
        model.forgetLastSolution();
        model.beforePass = pass -> {
            if (pass == lastPass) {
                model.rows.subList(0, 50).clear();
                model.rows.subList(0, 50).forEach(row -> row.target += 3);
            }
        };

        Result result = model.solve(options);

        assertThat(result.warnings()).isEmpty();
        assertThat(model.error(result, model.direct(0.1))).isLessThan(1e-3);
    }

    @Test
    void withoutARidgeDependentColumnsStillGiveTheBestFit() {
        RowsInMemory model = rows(Design.NESTED_CATEGORIES, 1);
        double[] expected = model.direct(1e-9);

        Result result = model.solve("intercept=true ridge=0 tolerance=1e-4");

        double[] x = model.coefficients(result);
        assertThat(result.warnings()).singleElement().asString().contains("need not be the shortest");
        assertThat(model.rows)
                .allSatisfy(row -> assertThat(result.intercept().re() + row.dot(x))
                        .isCloseTo(expected[COLUMNS] + row.dot(expected), within(1e-4)));
    }
}
