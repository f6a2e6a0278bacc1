package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Update;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFormatsTest extends FileTestBase {
    private static final String ARFF = """
            % Flats
            @RELATION 'two flats'
            @attribute 'floor area' NUMERIC
            @attribute zone{'old town', "it\\'s",3}
            @attribute sold date "dd.MM.yyyy"
            @attribute y {no,yes}
            @data
            """;

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n\n%s\n", "\ufeff [%s,\n%s,%s]", "%s%s%s", "// Export\n[%s,%s,%s,]"})
    void jsonFieldsMayBeNestedLateOrAbsent(String form) {
        String file = file(form.formatted(
                "{\"y\":1,\"home\":{\"area\":1.234},\"tags\":[{\"y\":0}]}",
                "{\"home\":{\"area\":2e1},\"lift\":true,\"y\":2}",
                "{\"home\":null,\"lift\":NaN,\"y\":\"3\"}"));
        assertThat(rows(file, "--target", "y", "--missing", "zero"))
                .containsExactly("0 {home.area=1.234} 1", "1 {home.area=20, lift=1} 2", "2 {} 3");
    }

    @Test
    void jsonOfAnotherShapeIsRefusedAsJson() {
        refusal(file("[[1,2],[3,4]]"), "--target", "0").hasMessageContainingAll("record 1", "not a JSON object");
        refusal(file("{\"a\":{\"0\":1},\"y\":{\"0\":2}}"), "--target", "y").hasMessageContaining("orient=");
        refusal(file("{\"a\":1,\"y\":2}\n{\"a\":1,\"y\":"), "--target", "y")
                .hasMessageContainingAll("line 2", "ends too early");
        refusal(file("{\"a\":1,\"y\":2}\n{\"a\":1,\"a\":2}"), "--target", "y")
                .hasMessageContainingAll("line 2", "two fields");
        assertThat(rows(file("[mm],y\n1,2\n"), "--target", "y")).containsExactly("0 {[mm]=1} 2");
    }

    @Test
    void aDateInMillisecondsIsNotTakenWithoutAWord() {
        String file = file(
                "{\"born\":-86400000,\"at\":1767225600123,\"n\":5,\"y\":1}{\"born\":864000000,\"at\":1767225609000,\"n\":1767225600,\"y\":2}");
        assertThat(notes(file, "--target", "y"))
                .contains("column born seems to hold times", "--ignore at")
                .doesNotContain("column n ");
    }

    @Test
    void recordsMayEachHaveAKeyOfTheirOwn() {
        assertThat(rows(ownKeys(30_000, "\"x\""), "--target", "y"))
                .hasSize(30_000)
                .endsWith("29999 {a=30000} 1");
        assertThat(rows(ownKeys(1000, "2"), "--target", "y", "--missing", "zero"))
                .hasSize(1000)
                .endsWith("999 {a=1000, k1000=2} 1");
        refusal(ownKeys(1000, "2"), "--target", "y")
                .hasMessageContainingAll("none has all 1001 features", "--missing zero");
        refusal(ownKeys(100_000, "2"), "--target", "y")
                .hasMessageContainingAll("line 99999", "more than 100000 different fields");
    }

    private String ownKeys(int records, String value) {
        return file(IntStream.rangeClosed(1, records)
                .mapToObj(i -> "{\"a\":" + i + ",\"k" + i + "\":" + value + ",\"y\":1}\n")
                .collect(Collectors.joining()));
    }

    @Test
    void arffRowsAreDenseOrSparse() {
        String file = file(ARFF + "1.5, 'it\\'s', 11.01.1970, yes % sold\n?,3,11.01.1970,no\n{2 02.01.1970, 3 yes}\n");
        assertThat(rows(file, "--target", "y"))
                .containsExactly("0 {floor area=1.5, zone=it's=1} 1", "2 {zone=old town=1} 1");
        assertThat(rows(file, "--target", "y", "--columns", "sold"))
                .containsExactly("0 {sold=10} 1", "1 {sold=10} 0", "2 {sold=1} 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,docks,?,no|docks",
                "1,3,?|3 values",
                "1,3,?,no,5|more values",
                "1,3,?,no,{2}|--weight",
                "{9 1}|0 to 3"
            })
    void aBadArffRowIsNamed(String row, String cause) {
        refusal(file(ARFF + row), "--target", "y").hasMessageContainingAll("line 8", cause);
    }

    @Test
    void vowpalWabbitHasNamespacesScalesWeightsAndTags() {
        String file = file("1.5 2 'first |size:2 area:40 area:1 lift | area:3\n-1 second|zone north\n");
        assertThat(rows(file)).containsExactly("0 {area=3, size^area=82, size^lift=2} 1.5", "1 {zone^north=1} -1");
        assertThat(updates(file)).extracting(Update::getWeight).containsExactly(2.0, 1.0);
        assertThat(rows(file, "--id", "tag", "--ignore", "size"))
                .containsExactly("first {area=3} 1.5", "second {zone^north=1} -1");
        refusal(file, "--ignore", "sise").hasMessageContaining("sise");
        refusal(file("1 | a:1\n2 | a:x\n")).hasMessageContainingAll("line 2", "not a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 | 3:1 7:2\n",
                "1 | good film\n0 | bad\n",
                "1 |words good\n",
                "1 |a x |b y\n",
                "1 | good\n0 | bad film\n"
            })
    void vowpalWabbitNeedsNoFlag(String text) {
        assertThat(notes(file(text))).contains("Vowpal Wabbit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 | 2 | 3\n4 | 5 | 6\n", "1|12:30|3\n4|13:45|6\n", "1 | New York | 3\n4 | Los Angeles | 6\n"})
    void aTableBetweenBarsStaysATable(String text) {
        assertThat(notes(file(text), "--target", "0")).contains("separated by '|'");
    }
}
