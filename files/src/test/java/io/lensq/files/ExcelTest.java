package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelTest extends FileTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"flats.xlsx", "flats-1904.xlsx"})
    void theTableIsFoundBetweenItsTitleAndItsTotals(String name) {
        String file = file(fixture(name));
        assertThat(rows(file, "--target", "y"))
                .containsExactly("0 {area=1.234, lift=1, share=0.15} 1", "1 {area=2, share=0.5} 2");
        assertThat(notes(file, "--target", "y"))
                .contains("sheet Flats", "#DIV/0! in B6", "sold, at (dates or times)", "first row 6");
        assertThat(rows(file, "--target", "y", "--columns", "sold"))
                .containsExactly("0 {sold=10} 1", "1 {sold=2.5} 2", "2 {sold=10} 3");
    }

    @Test
    void aSheetIsChosenByNameAndFormulasNeedTheirValues() {
        String file = file(fixture("flats.xlsx"));
        refusal(file, "--target", "y", "--sheet", "nope").hasMessageContaining("Empty, Flats, Unsaved");
        refusal(file, "--target", "y", "--sheet", "unsaved").hasMessageContaining("without their values");
        assertThat(rows(file, "--target", "y", "--sheet", "unsaved", "--ignore", "twice"))
                .containsExactly("0 {a=1} 5", "1 {a=2} 7");
    }

    @Test
    void formulasGiveTheirSavedValues() {
        String file = workbook("""
                <row><c t="inlineStr"><is><t>a</t></is></c><c t="str"><f>"y"</f><v>y</v></c></row>
                <row><c><f>1+1</f><v>2</v></c><c t="b"><f>TRUE()</f><v>1</v></c></row>
                <row><c t="e"><f>NA()</f><v>#N/A</v></c><c><v>3</v></c></row>
                <row><c t="str"><f>""</f><v></v></c><c><v>4</v></c></row>
                <row><c><v>1.5E-2</v></c><c><v>5</v></c></row>""");
        assertThat(rows(file, "--target", "y")).containsExactly("0 {a=2} 1", "3 {a=0.015} 5");
    }

    @Test
    void theSheetWithTheNamedColumnsIsTaken() {
        assertThat(notes(file(fixture("flats.xlsx")), "--target", "y", "--columns", "a"))
                .contains("sheet Unsaved");
    }

    @Test
    void textWithDecimalCommasMayStandAmongWholeNumbersOnly() {
        String first = "<row><c t=\"inlineStr\"><is><t>1,5</t></is></c><c><v>1</v></c></row>";
        assertThat(rows(workbook(first + "<row><c><v>2</v></c><c><v>1.234</v></c></row>"), "--target", "1"))
                .containsExactly("0 {0=1.5} 1", "1 {0=2} 1.234");
        refusal(
                        workbook(first + "<row><c><v>1.234</v></c><c><v>1</v></c></row>"),
                        "--target",
                        "1",
                        "--decimal",
                        "comma")
                .hasMessageContaining("1,5");
    }

    @Test
    void besideDecimalCommasTextThatMayHaveThousandsPointsIsNotGuessed() {
        String row = "<row><c t=\"inlineStr\"><is><t>%s</t></is></c><c t=\"inlineStr\"><is><t>%s</t></is></c></row>";
        String rents = workbook(row.formatted("3,1", "1.409") + row.formatted("3,6", "990"));

        refusal(rents, "--target", "1").hasMessageContaining("1.409").hasMessageContaining("--decimal");
        assertThat(rows(rents, "--target", "1", "--decimal", "comma"))
                .containsExactly("0 {0=3.1} 1409", "1 {0=3.6} 990");
    }

    @Test
    void brokenXmlIsReported() {
        refusal(workbook("<row><c><v>1</v></row>"), "--target", "0").hasMessageContaining("workbook cannot be read");
    }

    private String workbook(String rows) {
        return file(zip(
                "[Content_Types].xml", "<Types/>",
                "xl/workbook.xml", """
                <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
                <sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>""",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id=\"a\" Target=\"s.xml\"/></Relationships>",
                "xl/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }
}
