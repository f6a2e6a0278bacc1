package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableLayoutTest extends FileTestBase {
    private static final String CLEAN = "größe,b,y\n1.5,2000,3\n-4,5.25,6\n";
    private static final List<String> ROWS = List.of("0 {b=2000, größe=1.5} 3", "1 {b=5.25, größe=-4} 6");

    static Stream<Arguments> forms() {
        return Stream.of(
                argumentSet("clean", CLEAN),
                argumentSet("semicolons", CLEAN.replace(',', ';')),
                argumentSet("tabs", CLEAN.replace(',', '\t')),
                argumentSet("pipes", CLEAN.replace(',', '|')),
                argumentSet("runs of spaces", "  größe   b y\n1.5 \t2000   3 \n   -4 5.25 6\n"),
                argumentSet("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                argumentSet(
                        "decimal commas between spaces", CLEAN.replace(',', ' ').replace('.', ',')),
                argumentSet("quoted decimal commas", "größe,b,y\n\"1,5\",2000,3\n-4,\"5,25\",6\n"),
                argumentSet("CRLF", CLEAN.replace("\n", "\r\n")),
                argumentSet("CR", CLEAN.replace('\n', '\r')),
                argumentSet("no last line end", CLEAN.strip()),
                argumentSet("quoted and padded", "\"größe\" , \"b\",y \n 1.5 , \" 2000\" ,3\n-4,5.25,\"6\"\n"),
                argumentSet("decomposed accents", CLEAN.replace("ö", "o\u0308")),
                argumentSet("a title", "Survey of 2024, final\n\n" + CLEAN),
                argumentSet("a padded title", "Survey,,\n,,\n" + CLEAN),
                argumentSet("details with numbers", "year,2024\nsite,12,7\n\n" + CLEAN),
                argumentSet("group names", "Inputs,,Output\n" + CLEAN),
                argumentSet("Excel's sep line", "sep=,\n" + CLEAN),
                argumentSet("comments", "# by hand, 2024\ngröße,b,y\n1.5,2000,3\n# checked\n-4,5.25,6\n"),
                argumentSet("a header in a comment", "# größe b y\n1.5 2000 3\n-4 5.25 6\n"),
                argumentSet("units", "größe,b,y\ncm,kg,s\n1.5,2000,3\n-4,5.25,6\n"),
                argumentSet("empty rows", "größe,b,y\n\n1.5,2000,3\n  \n,,\n-4,5.25,6\n,,\n"),
                argumentSet("empty columns", CLEAN.replace("\n", ",,\n")),
                argumentSet("a delimiter after rows only", "größe,b,y\n1.5,2000,3,\n-4,5.25,6,\n"),
                argumentSet("a delimiter after the header only", "größe,b,y,\n1.5,2000,3\n-4,5.25,6\n"),
                argumentSet("R's row names", "\"größe\" \"b\" \"y\"\n\"1\" 1.5 2000 3\n\"2\" -4 5.25 6\n"),
                argumentSet("row names and empty columns", "größe,b,y,\nr1,1.5,2000,3,\nr2,-4,5.25,6,\n"),
                argumentSet("a pandas index", ",größe,b,y\n0,1.5,2000,3\n1,-4,5.25,6\n"),
                argumentSet("an index saved twice", "Unnamed: 0,größe,b,y\n0,1.5,2000,3\n1,-4,5.25,6\n"),
                argumentSet("a target in another case", CLEAN.replace('y', 'Y')),
                argumentSet(
                        "totals and a source",
                        "n,größe,b,y\na,1.5,2000,3\nb,-4,5.25,6\nTotal,-2.5,2005.25,9\nSource: us\n"),
                argumentSet(
                        "text with quotes and line breaks",
                        "größe,n,b,y\n1.5,\"a, \"\"b\"\"\nc\",2000,3\n-4,\"Big\" Joe's 5\" nail,5.25,6\n"));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormReadsAsTheCleanFileDoes(String text) {
        assertThat(rows(file(text), "--target", "y")).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void encodingsAreDetectedZippedOrNot(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset));
        assertThat(rows(file(bytes), "--target", "y")).isEqualTo(ROWS);
        assertThat(rows(file(gzip(bytes)), "--target", "y")).isEqualTo(ROWS);
    }

    @Test
    void anAccentOnTheLastLineStillDecidesTheEncoding() {
        String text = "c,y\n" + "a,1\n".repeat(30_000) + "é,2\n";
        assertThat(rows(file(text.getBytes(Charset.forName("windows-1252"))), "--target", "y"))
                .last()
                .isEqualTo("30000 {c=é=1} 2");
    }

    @Test
    void anotherCodePageIsAskedFor() {
        String file = file("цена,y\n1,2\n".getBytes(Charset.forName("windows-1251")));
        refusal(file, "--target", "y").hasMessageContainingAll("line 1", "--encoding");
        assertThat(rows(file, "--target", "y", "--encoding", "windows-1251")).containsExactly("0 {цена=1} 2");
    }

    @Test
    void allMembersOfAGzipFileAreRead() {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        CLEAN.lines().forEach(line -> members.writeBytes(gzip((line + "\n").getBytes(UTF_8))));
        assertThat(rows(file(members.toByteArray()), "--target", "y")).isEqualTo(ROWS);
    }

    @Test
    void withoutAHeaderColumnsCountFromZeroAndNoRowIsLost() {
        assertThat(rows(file("Results\n1,a,2\nNA,a,4\n5,b,6\n"), "--target", "0"))
                .containsExactly("0 {1=a=1, 2=2} 1", "2 {1=b=1, 2=6} 5");
    }

    @Test
    void aHeaderMayNameColumnsWithNumbers() {
        assertThat(rows(file("y,900,902\n1,2,3\n"), "--target", "y")).containsExactly("0 {900=2, 902=3} 1");
        assertThat(rows(file("2019,2020\n1,2\n"), "--target", "2020")).containsExactly("0 {2019=1} 2");
        assertThat(rows(file(",0,1\n0,5,6\n1,7,8\n"), "--target", "1")).containsExactly("0 {0=5} 6", "1 {0=7} 8");
    }

    @Test
    void aFirstLineThatCountsFromZeroNeedsAFlag() {
        String file = file("0,1,2\n0.5,1.5,2.5\n");
        refusal(file, "--target", "2").hasMessageContainingAll("--header", "--no-header");
        assertThat(rows(file, "--target", "2", "--header")).containsExactly("0 {0=0.5, 1=1.5} 2.5");
        assertThat(rows(file, "--target", "2", "--no-header")).hasSize(2);
    }

    @Test
    void flagsSettleTheDelimiterAndTheStart() {
        assertThat(rows(file("9:9\nx:y\n1:2\n"), "--target", "y", "--delimiter", ":", "--skip-lines", "1"))
                .containsExactly("0 {x=1} 2");
    }

    @Test
    void aLineOfTheWrongLengthIsRefusedWhereverItIs() {
        refusal(file("x,y\n1,2\n3,4,5\n6,7\n"), "--target", "y").hasMessageContainingAll("line 3", "3 cells");
        refusal(file("x,z,y\n1,2,3\n4,5,6\n7,8"), "--target", "y").hasMessageContainingAll("line 4", "2 cells");
        refusal(file("1 2\n3 4 5\n6 7 8\n"), "--target", "0").hasMessageContaining("line 1");
        refusal(file("a,b,c,y\n1,2\n3,4\n"), "--target", "y").hasMessageContainingAll("line 1", "4 names");
    }

    @Test
    void unquotedDecimalCommasAreNotTakenForRowNames() {
        refusal(file("x,y\n1,5,2\n1,25,3\n"), "--target", "y").hasMessageContainingAll("2 names", "3 cells");
    }

    @Test
    void anUnclosedQuoteNamesTheLineThatOpensIt() {
        refusal(file("n,y\na,1\n\"b,2\nc,3\n"), "--target", "y").hasMessageContainingAll("line 3", "quote");
    }

    @Test
    void aRowOfAveragesIsLeftOutUnlessItsLabelIsACategory() {
        assertThat(rows(file("n,x,y\na,1,2\nb,3,4\nAverage,2,3\n"), "--target", "y"))
                .containsExactly("0 {x=1} 2", "1 {x=3} 4");
        assertThat(rows(file("n,x,y\naverage,1,2\ngood,3,4\naverage,2,3\n"), "--target", "y"))
                .hasSize(3);
    }

    @Test
    void aNameThatStartsLikeACommentIsFoundAsItIsWritten() {
        assertThat(rows(file("# rooms,x\n1,2\n"), "--target", "# rooms")).containsExactly("0 {x=2} 1");
    }

    @Test
    void repeatedNamesStayApartButCannotBeTheTarget() {
        String file = file("x,x,y\n1,2,3\n");
        assertThat(rows(file, "--target", "y")).containsExactly("0 {x=1, x.1=2} 3");
        refusal(file, "--target", "x").hasMessageContaining("several columns");
    }

    @Test
    void randomTablesInRandomFormsReadAsTheyWereWritten() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            String delimiter = List.of(",", ";", "\t", "  ", ", ").get(random.nextInt(5));
            String end = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
            boolean decimalComma = random.nextBoolean();
            String quote = random.nextBoolean() || (decimalComma && delimiter.contains(",")) ? "\"" : "";
            boolean header = random.nextBoolean();
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "A title" + end : "");
            text.append(header ? String.join(delimiter, "a", "b", "y") + end : "");
            List<String> expected = new ArrayList<>();
            for (int row = 0, rows = 2 + random.nextInt(5); row < rows; row++) {
                List<String> cells = random.ints(3, -99_999, 99_999)
                        .mapToObj(hundredths -> PlainModel.print((hundredths | 1) / 100.0))
                        .toList();
                expected.add("%d {%s=%s, %s=%s} %s"
                        .formatted(
                                row, header ? "a" : "0", cells.get(0), header ? "b" : "1", cells.get(1), cells.get(2)));
                List<String> written = cells.stream()
                        .map(cell -> quote + (decimalComma ? cell.replace('.', ',') : cell) + quote)
                        .toList();
                text.append(String.join(delimiter, written)).append(end);
            }
            assertThat(rows(file(text.toString()), "--target", header ? "y" : "2"))
                    .as(text.toString())
                    .isEqualTo(expected);
        }
    }
}
