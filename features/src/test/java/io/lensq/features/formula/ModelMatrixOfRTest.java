package io.lensq.features.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.features.formula.syntax.FormulaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compares with R's own model.matrix, column for column. Run it with {@code -Pr}; {@code -Drscript} names the program. */
@Tag("r")
class ModelMatrixOfRTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> randomFormulasGiveTheColumnsOfR() throws IOException, InterruptedException {
        RandomFormulas random = new RandomFormulas(Long.getLong("seed", 1));
        Table table = random.table();
        List<String> formulas = Stream.generate(random::formula)
                .filter(formula -> isComparable(table, formula))
                .limit(600)
                .toList();
        List<String> matrices = runR(table, formulas);
        assertThat(matrices).hasSameSizeAs(formulas);
        return IntStream.range(0, formulas.size())
                .mapToObj(i -> DynamicTest.dynamicTest(
                        formulas.get(i), () -> compare(table, formulas.get(i), matrices.get(i))));
    }

    /** R lets an operator with no term on one side pass, and drops terms. A few formulas are too wide to be quick. */
    private static boolean isComparable(Table table, String formula) {
        try {
            return table.parse(formula).terms().stream()
                            .mapToLong(term -> 1L << (2 * term.size()))
                            .sum()
                    < 2000;
        } catch (FormulaException e) {
            assertThat(e).hasMessageContaining("no term");
            return false;
        }
    }

    private static void compare(Table table, String formula, String matrix) {
        Map<String, double[]> found = table.matrix(formula);
        found.values().removeIf(column -> Arrays.stream(column).allMatch(value -> Math.abs(value) < 1e-12));
        List<String> columns = matrix.isEmpty() ? List.of() : List.of(matrix.split("\t"));
        assertThat(found.keySet().stream().map(ModelMatrixOfRTest::plain))
                .as(formula)
                .containsExactlyElementsOf(columns.stream()
                        .map(column -> plain(column.split(";", 2)[0]))
                        .toList());
        List<double[]> values = List.copyOf(found.values());
        for (int i = 0; i < columns.size(); i++) {
            double[] expected = Arrays.stream(columns.get(i).split(";"))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            assertThat(values.get(i))
                    .as("%s, column %d", formula, i)
                    .containsExactly(expected, within(1e-9 * scale + 1e-12));
        }
    }

    /** Without what R spells in another way. */
    private static String plain(String label) {
        return label.replaceAll("factor|[ =()'\"]", "");
    }

    private List<String> runR(Table table, List<String> formulas) throws IOException, InterruptedException {
        Files.write(
                folder.resolve("columns"),
                table.columns().entrySet().stream()
                        .map(column -> column.getKey() + " " + String.join(" ", column.getValue()))
                        .toList());
        Files.write(folder.resolve("formulas"), formulas);
        try (InputStream script = getClass().getResourceAsStream("/model-matrices.R")) {
            Files.copy(script, folder.resolve("script.R"));
        }
        Process r = new ProcessBuilder(System.getProperty("rscript", "Rscript"), "script.R")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(r.waitFor()).as(printed).isZero();
        return Files.readAllLines(folder.resolve("matrices"));
    }
}
