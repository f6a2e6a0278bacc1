package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableCellsTest extends FileTestBase {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1\u00a0234,5|1234.5",
                "1'234.5|1234.5",
                "1.234.567|1234567",
                "12,34,567|1234567",
                "0,125|0.125",
                "+.5|0.5",
                "5.|5",
                "1,5E3|1500",
                "1.5D+03|1500",
                "\u22122|-2",
                "(2.5)|-2.5",
                "2.5-|-2.5",
                "\uff11\uff12|12",
                "TRUE|1",
                "$1,200.50|1200.5",
                "-€3|-3",
                "12,5 kg|12.5",
                "15%|15"
            })
    void numbersAreReadAsPeopleWriteThem(String cell, String value) {
        assertThat(rows(file("x;y\n" + cell + ";1\n"), "--target", "y")).containsExactly("0 {x=" + value + "} 1");
    }

    @Test
    void otherCellsSettleWhatASeparatorMeans() {
        assertThat(rows(file("x;y\n1.234;2,5\n"), "--target", "y")).containsExactly("0 {x=1234} 2.5");
        assertThat(rows(file("x;y\n1.234;2.5\n"), "--target", "y")).containsExactly("0 {x=1.234} 2.5");
        assertThat(rows(file("x,y\n1.234,\"2,500\"\n"), "--target", "y")).containsExactly("0 {x=1.234} 2500");
    }

    @Test
    void aSeparatorThatNothingSettlesNeedsAFlag() {
        String file = file("x;y\n7;1\n1,234;2\n");
        refusal(file, "--target", "y").hasMessageContainingAll("line 3", "1,234", "--decimal");
        assertThat(rows(file, "--target", "y", "--decimal", "comma")).contains("1 {x=1.234} 2");
        assertThat(rows(file, "--target", "y", "--decimal", "point")).contains("1 {x=1234} 2");
    }

    @Test
    void oneDecimalCommaDoesNotMultiplyItsColumnByAThousand() {
        refusal(file("x\ty\n1.234\t0.5\n2,5\t1.5\n3.456\t2\n"), "--target", "y").hasMessageContaining("--decimal");
        refusal(file("x;y\n1.5;1\n2,5;2\n3.5;3\n"), "--target", "y").hasMessageContainingAll("line 3", "2,5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oops", "12 kg", "n.d.", "#DIV/0!", "1.2.3", "0x1p3", "1f", "2024-01-31", "-", "1+2j"})
    void aStrayWordIsAnErrorWithItsLineAndColumn(String word) {
        for (int stray : new int[] {0, 1, 999}) {
            String lines = IntStream.range(0, 1000)
                    .mapToObj(i -> (i == stray ? word : i % 2) + "," + i + "\n")
                    .collect(Collectors.joining());
            refusal(file("weight,y\n" + lines), "--target", "y")
                    .hasMessageContainingAll("line " + (stray + 2) + ":", word, "column weight");
            refusal(file(lines), "--target", "1")
                    .hasMessageContainingAll("line " + (stray + 1) + ":", word, "column 0");
        }
    }

    @Test
    void aColumnOfMostlyOneWordIsNotTakenForCategories() {
        refusal(file("x,y\n" + "n.d.,1\n".repeat(9) + "0.5,2\n"), "--target", "y")
                .hasMessageContaining("--na");
    }

    @Test
    void unitsThatDifferAreRefused() {
        refusal(file("x,y\n1 kg,1\n500 g,2\n2 kg,3\n"), "--target", "y").hasMessageContainingAll("line 3", "in kg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "-Infinity", "1e101", "1e999"})
    void aValueThatAModelWouldRefuseIsRefusedFirst(String value) {
        refusal(file("x,y\n1,2\n" + value + ",3\n"), "--target", "y").hasMessageContainingAll("line 3", "1e100");
        refusal(file("x,y\n1,2\n3," + value + "\n"), "--target", "y").hasMessageContainingAll("line 3", "target");
    }

    @Test
    void categoriesBecomeIndicatorsWhileDatesAndFreeTextAreLeftOut() {
        String file = file("""
                day,date,name,shop,x,y
                31 Jan 2024,20240131,Ann,Market 1,1,2
                1 Feb 2024,20240201,,Market 2,3,4
                1 Feb 2024,20240201,Cy,Market 1,5,6
                """);
        assertThat(rows(file, "--target", "y"))
                .containsExactly(
                        "0 {shop=Market 1=1, x=1} 2", "1 {shop=Market 2=1, x=3} 4", "2 {shop=Market 1=1, x=5} 6");
        assertThat(notes(file, "--target", "y"))
                .contains("indicators for shop", "left out day, date (dates or times)", "left out name (free text)");
        try (Dataset dataset = open(file, "--target", "y")) {
            assertThat(dataset.columns()).containsExactly("shop=Market 1", "shop=Market 2", "x");
        }
    }

    @Test
    void flagsChooseTheFeatures() {
        String file = file("a,\"b, c\",Zip_Code,y\n1,2,10,4\n");
        assertThat(rows(file, "--target", "y", "--columns", "A,b\\, c")).containsExactly("0 {a=1, b, c=2} 4");
        assertThat(rows(file, "--target", "y", "--ignore", "b\\, c,a", "--categorical", "zip code"))
                .containsExactly("0 {Zip_Code=10=1} 4");
        refusal(file, "--target", "y", "--ignore", "d").hasMessageContainingAll("--ignore", "Zip_Code");
        refusal(file, "--target", "y", "--columns", "y").hasMessageContaining("no column is left");
    }

    @Test
    void aNameThatFitsTwoColumnsMustBeExact() {
        String file = file("ab,AB,y\n1,2,3\n");
        assertThat(rows(file, "--target", "AB")).containsExactly("0 {ab=1, y=3} 2");
        refusal(file, "--target", "Ab").hasMessageContaining("ab, AB");
    }

    @Test
    void rowsWithMissingCellsAreSkippedZeroedOrRefused() {
        String file = file("x;c;y\n1;a;2\n;a;3\nNA;a;4\n-200,0;a;5\n6;?;7\n8;a;null\n");
        assertThat(rows(file, "--target", "y", "--na=-200")).containsExactly("0 {c=a=1, x=1} 2");
        assertThat(notes(file, "--target", "y", "--na=-200")).contains("skipped 5 rows of 6", "line 3");
        assertThat(rows(file, "--target", "y", "--missing", "zero"))
                .containsExactly("0 {c=a=1, x=1} 2", "1 {c=a=1} 3", "2 {c=a=1} 4", "3 {c=a=1, x=-200} 5", "4 {x=6} 7");
        refusal(file, "--target", "y", "--missing", "error").hasMessageContainingAll("line 3", "column x");
        refusal(file("a,b,y\n1,,2\n,3,4\n"), "--target", "y").hasMessageContaining("every row");
    }

    @Test
    void aLabelTooLongForAModelIsRefusedFirst() {
        refusal(file("é".repeat(129) + ",y\n1,2\n"), "--target", "y").hasMessageContaining("256");
    }

    @Test
    void anIndicatorCannotTakeTheNameOfAColumn() {
        refusal(file("c,c=a,y\na,5,1\na,6,2\n"), "--target", "y").hasMessageContaining("c=a");
    }

    @Test
    void escapeCodesInAFileDoNotReachTheTerminal() {
        refusal(file("x,y\n1,2\n3,4\nz\u001b[2J,5\n"), "--target", "y").hasMessageContaining("z\\u001b[2J");
        assertThat(notes(file("n\u001b[2J,x,y\na,1,2\nb,3,4\n"), "--target", "y"))
                .contains("n\\u001b[2J");
    }
}
