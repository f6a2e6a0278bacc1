package io.lensq.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.common.Text;
import io.lensq.connection.report.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
    @Test
    void anyLabelSurvivesAsJsonAndNoControlCharacterGetsThrough() throws IOException {
        Random random = new Random(1);
        int[] ranges = {0xA0, 0x2100, 0x110000};
        for (int trial = 0; trial < 500; trial++) {
            int[] points = random.ints(12, 0, ranges[trial % ranges.length]).toArray();
            String label = new String(points, 0, points.length);
            StringWriter out = new StringWriter();

            new Terminal(new PrintWriter(out), new PrintWriter(out)).print(new JsonLine().with("label", label));

            assertThat(out.toString().stripTrailing()).doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
            assertThat(new ObjectMapper().readTree(out.toString()).get("label").asText())
                    .isEqualTo(label);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"F7|F7", "-5|-5", "=1+1|'=1+1", "-1+A1|'-1+A1", "a,b|\"a,b\"", "5\"|\"5\"\"\""})
    void aCsvCellStaysOneCellOfText(String text, String cell) {
        assertThat(Text.csvCell(text)).isEqualTo(cell);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "-0.0,0", "1200,1200", "0.000123456789,0.000123457", "999999.7,1e6", "-2.5e-13,-2.5e-13"})
    void numbersHaveSixDigitsAndNoPadding(double value, String text) {
        assertThat(Numbers.rounded(value)).isEqualTo(text);
    }

    @Test
    void aRoundedNumberOfAnySizeReadsBackClosely() {
        Random random = new Random(2);
        for (int trial = 0; trial < 1000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(400) - 200);

            assertThat(Double.parseDouble(Numbers.rounded(value))).isCloseTo(value, withinPercentage(5e-4));
        }
    }

    @Test
    void numbersLineUpAtThePointBesideWideCharacters() {
        TextTable table = new TextTable().text("name").number("x");
        table.add("面積", "-120.5");
        table.add("a", "0.25");

        assertThat(table.lines()).containsExactly("name        x", "面積  -120.5", "a        0.25");
    }
}
