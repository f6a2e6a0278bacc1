package io.lensq.files.excel;

import static io.lensq.features.input.BadInputException.quote;
import static io.lensq.files.excel.XmlPart.ROOT;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Line;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads a sheet row by row, and spells its cells as text. Formulas give their saved values. */
final class SheetReader implements AutoCloseable {
    private static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z_/0]+[!?]|GETTING_DATA)");

    enum Kind {
        /** Nothing is saved, not even empty text. */
        EMPTY,
        TEXT,
        /** A number that is spelled with a decimal point. */
        FRACTION,
        ERROR,
        OTHER
    }

    record Cell(int column, Kind kind, String text, boolean isFormula) {}

    private final Workbook workbook;
    private final XmlPart xml;
    private boolean inRows;
    private long rowNumber;

    SheetReader(Workbook workbook, Workbook.Sheet sheet) throws IOException, XMLStreamException {
        this.workbook = workbook;
        xml = workbook.open(sheet.part());
        inRows = xml.nextChild(ROOT, "sheetData");
    }

    /** Null after the last. */
    @Nullable
    List<Cell> nextRow() throws IOException, XMLStreamException {
        inRows = inRows && xml.nextChild(ROOT + 1, "row");
        if (!inRows) {
            return null;
        }
        // Neither a row nor a cell need state its place.
        rowNumber = Math.max(rowNumber + 1, Integer.parseInt(xml.attribute("r", "0")));
        List<Cell> cells = new ArrayList<>();
        int column = -1;
        for (int row = xml.depth(); xml.nextChild(row, "c"); ) {
            String address = xml.attribute("r");
            column = address == null ? column + 1 : CellAddress.parse(address).column();
            cells.add(cell(column));
        }
        return cells;
    }

    long rowNumber() {
        return rowNumber;
    }

    /** They are listed after the rows, so ask when those are read. */
    MergedCells mergedCells() throws XMLStreamException {
        MergedCells merged = new MergedCells();
        if (xml.nextChild(ROOT, "mergeCells")) {
            while (xml.nextChild(ROOT + 1, "mergeCell")) {
                merged.add(xml.attribute("ref", ""));
            }
        }
        return merged;
    }

    private Cell cell(int column) throws IOException, XMLStreamException {
        String type = xml.attribute("t", "n");
        NumberStyle style = workbook.style(Integer.parseInt(xml.attribute("s", "0")));
        boolean isFormula = type.equals("str");
        String saved = "";
        for (int cell = xml.depth(); xml.nextChild(cell); ) {
            if (xml.is("f")) {
                isFormula = true;
            } else if (xml.is("is")) {
                saved = Line.tidy(xml.richText());
            } else if (xml.is("v") && saved.isEmpty()) {
                saved = Line.tidy(xml.text());
            }
        }
        if (saved.isEmpty()) {
            return new Cell(column, Kind.EMPTY, "", isFormula);
        }
        try {
            String text = spell(type, saved, style);
            return new Cell(column, kind(type, text, style), text, isFormula);
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    quote(saved) + " in " + new CellAddress(column, rowNumber) + " is no value of the type "
                            + quote(type),
                    e);
        }
    }

    private String spell(String type, String saved, NumberStyle style) throws IOException {
        return switch (type) {
            case "n" -> style.spell(new BigDecimal(saved).doubleValue(), workbook.countsFrom1904());
            case "d" -> style.spell(saved);
            case "s" -> workbook.string(Integer.parseInt(saved));
            case "inlineStr", "str", "e" -> saved;
            case "b" ->
                switch (saved) {
                    case "1", "true" -> "true";
                    case "0", "false" -> "false";
                    default -> throw new IllegalArgumentException();
                };
            default -> throw new IllegalArgumentException();
        };
    }

    private static Kind kind(String type, String text, NumberStyle style) {
        return switch (type) {
            case "n" -> style == NumberStyle.NUMBER && !DecimalMark.COMMA.isPlain(text) ? Kind.FRACTION : Kind.OTHER;
            case "s", "inlineStr" -> Kind.TEXT;
            case "str" -> ERROR.matcher(text).matches() ? Kind.ERROR : Kind.TEXT;
            case "e" -> Kind.ERROR;
            default -> Kind.OTHER;
        };
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
