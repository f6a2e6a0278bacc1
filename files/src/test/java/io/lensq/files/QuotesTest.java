package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuotesTest extends FileTestBase {
    private static final String[] NOTES = {"--target", "y", "--categorical", "n"};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n,a,y\nmill,1,2\n\",2,4\nyard,3,5\n\",4,9\n",
                "n,a,y\nok,1,2\n\"rush,2,4\nok,3,5\npipe 3\",4,9\n",
                "a;y;n\n1;2;ok\n2,5;4;\"\n3;5;\"\n4;9;ok\n",
                "a n y\n1 mill 2\n2 \" 4\n3 yard 5\n4 \" 9\n"
            })
    void strayQuotesSwallowNoRows(String text) {
        refusal(file(text), "--target", "y").hasMessageContainingAll("line 3", "--quotes none");
        assertThat(rows(file(text), "--target", "y", "--quotes", "none")).hasSize(4);
    }

    @Test
    void aCellMayStillSpanLines() {
        assertThat(rows(file("y,n\n1,\"12 Main St\nAyr, UK\"\n"), NOTES))
                .containsExactly("0 {n=12 Main St\nAyr, UK=1} 1");
        assertThat(rows(file("y,n\n1,\"rooms\n3,4\"\n"), "--target", "y", "--categorical", "n", "--quotes", "doubled"))
                .containsExactly("0 {n=rooms\n3,4=1} 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "a \\"big\\", red one" | a "big", red one
            "pipe 3\\""            | pipe 3"
            "5\\", red"            | 5", red
            "C:\\dir\\"            | C:\\dir\\
            "say \\""hi\\""!"      | say \\"hi\\"!
            3" nail                | 3" nail
            """, quoteCharacter = '`')
    void aBackslashEscapesAQuoteOnlyWhereNothingElseMakesSense(String written, String meant) {
        assertThat(rows(file("n,y\n" + written + ",1\n\"b\",2\n"), NOTES))
                .containsExactly("0 {n=" + meant + "=1} 1", "1 {n=b=1} 2");
    }

    @Test
    void randomCellsComeBackFromAFileLargerThanEveryBuffer() {
        Random random = new Random(17);
        StringBuilder text = new StringBuilder("unread,n,x,y\n");
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < 30_000; row++) {
            StringBuilder word = new StringBuilder("w");
            random.ints(random.nextInt(5), 0, 6)
                    .forEach(i -> word.append(
                            List.of("a", ",", "\"", "\n", " b", "\u00e9").get(i)));
            String cell = word + "z";
            String written = cell.matches("(?s).*[,\"\n].*") || random.nextBoolean()
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell;
            String x = BigDecimal.valueOf(random.nextLong() >> random.nextInt(50), random.nextInt(12))
                    .toPlainString();
            text.append(String.join(",", written, written, x, "" + row)).append(random.nextBoolean() ? "\n" : "\r\n");
            expected.add(row + " {n=" + cell + "=1, x=" + PlainModel.print(Double.parseDouble(x)) + "} " + row);
        }
        String file = file(gzip(text.toString().getBytes(UTF_8)));
        assertThat(rows(file, "--target", "y", "--columns", "n,x", "--categorical", "n"))
                .isEqualTo(expected);
        // Without x the cells repeat, so later passes are served from those that the first one kept.
        assertThat(rows(file, "--target", "y", "--columns", "n", "--categorical", "n"))
                .isEqualTo(expected.stream()
                        .map(row -> row.replaceFirst(", x=.*}", "}"))
                        .toList());
    }
}
