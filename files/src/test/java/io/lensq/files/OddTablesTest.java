package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Update;
import io.lensq.features.row.FileRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that other readers have been reported to get wrong. */
class OddTablesTest extends FileTestBase {
    private static String table(String header, int rows, IntFunction<String> row) {
        return header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"400,410,420", "2021,2022,2023", "1650.5,1649.1,1647.7", "1,2,3"})
    void aHeaderOfNumbersIsNeverTakenForARowUnasked(String header) {
        String file = file(table(header, 6, i -> "0." + (i + 1) + ",2.5,1." + (9 - i)));
        refusal(file, "--target", "0").hasMessageContainingAll("line 1", "--header");
        assertThat(rows(file, "--target", "0", "--no-header")).hasSize(7);
        assertThat(rows(file, "--target", header.substring(0, header.indexOf(',')), "--header"))
                .hasSize(6);
    }

    @Test
    void aFirstRowThatHappensToRiseIsARow() {
        assertThat(rows(
                        file(table("1,20,300", 6, i -> (i + 2) + "," + (25 - 2 * i) + "," + (290 + 7 * i))),
                        "--target",
                        "0"))
                .hasSize(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#N/A", "N/A", "n/a", "<NA>", "\\N"})
    void moreWordsMarkAMissingNumber(String marker) {
        assertThat(rows(file("a,y\n1,2\n" + marker + ",3\n4,9\n"), "--target", "y"))
                .containsExactly("0 {a=1} 2", "2 {a=4} 9");
    }

    @Test
    void accountantsAndFortranHaveTheirOwnNumbers() {
        assertThat(rows(file("a,y\n$12.50,1\n $-   ,2\n"), "--target", "y")).containsExactly("0 {a=12.5} 1", "1 {} 2");
        assertThat(updates(file("a y\n0.1410-270 1\n"), "--target", "y").get(0).getValues())
                .isEqualTo(Map.of("a", 0.141e-270));
    }

    @Test
    void namibiaIsHintedAtAndCanBeKept() {
        String file =
                file(table("country,y", 8, i -> List.of("ZA", "NA", "BW", "ZM").get(i % 4) + "," + i));
        assertThat(notes(file, "--target", "y")).contains("--not-na NA");
        assertThat(rows(file, "--target", "y", "--not-na", "NA")).hasSize(8).contains("1 {country=NA=1} 1");
    }

    @Test
    void spellingsOfACategoryAreJoinedOrMentioned() {
        String file = file(table(
                "zone,code,y",
                12,
                i -> List.of("north,1,", "North ,1.0,", "NORTH,2,").get(i % 3) + i));
        assertThat(notes(file, "--target", "y")).contains("NORTH, North, north");
        assertThat(rows(file, "--target", "y", "--columns", "code", "--categorical", "code"))
                .startsWith("0 {code=1=1} 0", "1 {code=1=1} 1");
    }

    @Test
    void aRunningNumberIsHintedAtAndRareRemarksCostNoRows() {
        String file = file(table(
                "row.names,a,remark,y",
                30,
                i -> (i + 1) + "," + i * 7 % 5 + "," + (i % 10 == 0 ? "late" : "") + "," + i % 4));
        assertThat(notes(file, "--target", "y")).contains("--ignore row.names", "left out remark");
        assertThat(rows(file, "--target", "y")).hasSize(30);
    }

    @Test
    void ticketNumbersAreTextButOneStrayWordIsAnError() {
        assertThat(rows(
                        file(table(
                                "ticket,a,y",
                                40,
                                i -> (i % 4 == 0 ? "KX/" + i + " 7" : 30200 + 13 * i) + ",1," + i % 7)),
                        "--target",
                        "y"))
                .hasSize(40)
                .startsWith("0 {a=1} 0");
        refusal(file(table("a,y", 40, i -> (i == 9 ? "nine" : i) + ",1")), "--target", "y")
                .hasMessageContainingAll("line 11", "nine");
    }

    @Test
    void yesIsOneAndADateIsItsDaysSince1970() {
        String file = file("day,y\n1970-01-11,yes\n1971-01-01,No\n");
        assertThat(rows(file, "--target", "y", "--columns", "day")).containsExactly("0 {day=10} 1", "1 {day=365} 0");
        assertThat(notes(file, "--target", "y", "--columns", "day")).contains("1 for yes and 0 for no");
    }

    @Test
    void weightsComeFromAColumnThatIsNoFeature() {
        String file = file("a,w,y\n1,2.5,3\n2,0,4\n3,,5\n");
        assertThat(updates(file, "--target", "y", "--weight", "w"))
                .extracting(Update::getWeight)
                .containsExactly(2.5, 0.0);
        assertThat(rows(file, "--target", "y", "--weight", "w")).containsExactly("0 {a=1} 3", "1 {a=2} 4");
        assertThat(updates(file, "--target", "y")).extracting(Update::getWeight).containsOnlyNulls();
        refusal(file("a,w,y\n1,-1,3\n"), "--target", "y", "--weight", "w").hasMessageContainingAll("line 2", "weight");
    }

    @Test
    void anUncheckedFileGivesItsRowsAndThenItsNotesOrItsFault() {
        List<FileRow> rows = new ArrayList<>();
        try (Dataset dataset = openUnchecked(file("a,y\n1,2\nNA,3\n4,5\n"), "--target", "y")) {
            dataset.forEachRow(rows::add);
            assertThat(rows)
                    .extracting(row -> row.label() + ":" + row.entries().re(0))
                    .containsExactly("0:1.0", "2:4.0");
            assertThat(dataset.rowCount()).isEqualTo(2);
            assertThat(dataset.notes()).anyMatch(note -> note.contains("skipped 1 row of 3"));
        }
        try (Dataset dataset = openUnchecked(file("k,a,y\np,1,2\np,3,4\n"), "--target", "y", "--id", "k")) {
            assertThatThrownBy(() -> dataset.forEachRow(row -> {})).hasMessageContaining("same id");
        }
    }
}
