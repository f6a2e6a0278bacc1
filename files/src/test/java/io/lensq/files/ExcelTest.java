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

    @Test
    void aMergedCellHasItsValueInEachOfItsRowsButATitleStaysOneCell() {
        String rows = row(text("Flats")) + "<row/>" + row(text("floor"), text("y")) + row(number(1), number(5))
                + row("<c/>", number(6)) + row(number(9), number(7)) + row(number(2), number(8))
                + row("<c/>", number(9));
        String merged = "<mergeCells><mergeCell ref='A4:A6'/><mergeCell ref='A1:B2'/></mergeCells>";
        assertThat(rows(workbook(rows, merged, ""), "--target", "y"))
                .containsExactly("0 {floor=1} 5", "1 {floor=1} 6", "2 {floor=1} 7", "3 {floor=2} 8");
    }

    @Test
    void aDateMayBeWrittenAsInIso8601() {
        String rows = row(text("day"), text("y"))
                + row("<c t='d'><v>1970-01-11T00:00:00</v></c>", number(1))
                + row("<c t='d'><v>1970-01-03T12:00:00.000Z</v></c>", number(2));
        assertThat(rows(workbook(rows), "--target", "y", "--columns", "day"))
                .containsExactly("0 {day=10} 1", "1 {day=2.5} 2");
    }

    @Test
    void aStringIsItsRunsWithoutEscapesIndentationOrPhonetics() {
        String indented =
                "<c t='inlineStr'>\n <is>\n  <r><rPr><b/></rPr>\n <t>no</t></r>\n  <r><t>rth</t></r>\n <rPh><t>kita</t></rPh></is></c>";
        String rows = row(text("zone"), text("y"))
                + row(indented, number(1))
                + row(text("north_x000D_"), number(2))
                + row(text("a_x005F_x0041__x0024_"), number(3));
        assertThat(rows(workbook(rows), "--target", "y"))
                .containsExactly("0 {zone=north=1} 1", "1 {zone=north=1} 2", "2 {zone=a_x0041_$=1} 3");
    }

    @Test
    void aConditionalFormatDoesNotTurnNumbersIntoDates() {
        String styles = """
        <numFmts><numFmt numFmtId="164" formatCode="0.0"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>
        <dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/></dxf></dxfs>""";
        assertThat(rows(workbook(row("<c s='0'><v>2.5</v></c>", number(1)), "", styles), "--target", "1"))
                .containsExactly("0 {0=2.5} 1");
    }

    @Test
    void anArrayFormulaGivesItsSavedValues() {
        String rows = row("<c><f t='array' ref='A1:A2'>B1:B2*2</f><v>2</v></c>", number(1)) + row(number(6), number(3));
        assertThat(rows(workbook(rows), "--target", "1")).containsExactly("0 {0=2} 1", "1 {0=6} 3");
    }

    @Test
    void aBadCellIsNamedAndNoEntityIsExpanded() {
        refusal(workbook(row("<c r='AB1'><v>one</v></c>")), "--target", "0").hasMessageContaining("\"one\" in AB1");
        refusal(workbook(row("<c t='s'><v>4</v></c>")), "--target", "0").hasMessageContaining("shared string 4");
        refusal(workbook(row(text("&secret;"))), "--target", "0").hasMessageContaining("workbook cannot be read");
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(int value) {
        return "<c><v>" + value + "</v></c>";
    }

    private String workbook(String rows) {
        return workbook(rows, "", "");
    }

    private String workbook(String rows, String afterRows, String styles) {
        return file(zip(
                "xl/styles.xml",
                "<styleSheet>" + styles + "</styleSheet>",
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                """
                <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
                <sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>""",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id=\"a\" Target=\"s.xml\"/></Relationships>",
                "xl/s.xml",
                "<worksheet><sheetData>" + rows + "</sheetData>" + afterRows + "</worksheet>"));
    }
}
