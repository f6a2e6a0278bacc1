package io.lensq.files.excel;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Text;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import io.lensq.files.input.SpooledLines;
import io.lensq.files.table.Grid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Its XML is parsed once, and the cells are kept on disk. Formulas give their saved values. */
public final class ExcelSheet implements Grid {

    /** Titles seldom take more rows than this. */
    private static final int HEADER_ROWS = 30;

    private final Source source;
    private SpooledLines rows;
    private final BitSet filled = new BitSet();
    private final BitSet withFractions = new BitSet();
    private final BitSet withFormulas = new BitSet();
    private final List<String> findings = new ArrayList<>();
    private boolean formulasHaveValues;
    private long errors;
    private String firstError = "";

    /** Reads the wanted sheet, or else the first of those that are shown with the most expected names. */
    public ExcelSheet(Source source, Archive archive, @Nullable String wanted, Collection<String> expectedNames) {
        this.source = source;
        source.callPlaces("row");
        rows = new SpooledLines(source);
        archive.verify();
        try {
            read(new Workbook(archive), wanted, expectedNames);
        } catch (IOException | XMLStreamException | IllegalArgumentException e) {
            throw source.error("the workbook cannot be read ("
                    + Text.shortened(String.valueOf(e.getMessage()).replaceAll("\\s+", " "), 200)
                    + "). Open it and save it again as an Excel workbook, or as CSV.");
        }
        if (errors > 0) {
            findings.add("took " + count(errors, "error cell") + " as missing, first " + firstError);
        }
    }

    private void read(Workbook workbook, @Nullable String wanted, Collection<String> expectedNames)
            throws IOException, XMLStreamException {
        List<Workbook.Sheet> sheets = workbook.sheets();
        List<String> names = sheets.stream().map(Workbook.Sheet::name).toList();
        List<Workbook.Sheet> candidates = sheets.stream()
                .filter(sheet -> wanted == null
                        ? sheet.isVisible()
                        : Line.tidy(sheet.name()).equalsIgnoreCase(Line.tidy(wanted)))
                .toList();
        if (wanted != null && candidates.isEmpty()) {
            throw source.error("there is no sheet " + quote(wanted) + ". The sheets are " + list(names) + ".");
        }
        for (Workbook.Sheet sheet : byExpectedNames(workbook, candidates, expectedNames)) {
            MergedCells merged;
            try (SheetReader reader = new SheetReader(workbook, sheet)) {
                for (List<SheetReader.Cell> row = reader.nextRow(); row != null; row = reader.nextRow()) {
                    add(reader.rowNumber(), row);
                }
                merged = reader.mergedCells();
            }
            if (rows.size() > 0) {
                boolean guessed = wanted == null && names.size() > 1;
                findings.add("sheet " + sheet.name() + (guessed ? " (--sheet picks one of " + list(names) + ")" : ""));
                repeat(merged);
                return;
            }
        }
        throw source.error((wanted == null ? "the workbook" : "sheet " + wanted) + " has no rows. Check --sheet.");
    }

    // The first sheet is often a cover.
    private static List<Workbook.Sheet> byExpectedNames(
            Workbook workbook, List<Workbook.Sheet> sheets, Collection<String> names)
            throws IOException, XMLStreamException {
        if (sheets.size() < 2 || names.isEmpty()) {
            return sheets;
        }
        Set<String> expected = names.stream().map(ColumnNames::loose).collect(Collectors.toSet());
        Map<Workbook.Sheet, Long> matches = new HashMap<>();
        for (Workbook.Sheet sheet : sheets) {
            try (SheetReader reader = new SheetReader(workbook, sheet)) {
                for (int i = 0; i < HEADER_ROWS; i++) {
                    List<SheetReader.Cell> row = reader.nextRow();
                    if (row != null && row.size() > 1) {
                        long found = row.stream()
                                .filter(cell -> cell.kind() == SheetReader.Kind.TEXT
                                        && expected.contains(ColumnNames.loose(cell.text())))
                                .count();
                        matches.merge(sheet, found, Math::max);
                    }
                }
            }
        }
        return sheets.stream()
                .sorted(Comparator.comparing(sheet -> -matches.getOrDefault(sheet, 0L)))
                .toList();
    }

    private void add(long number, List<SheetReader.Cell> row) {
        List<String> cells = new ArrayList<>();
        for (SheetReader.Cell cell : row) {
            if (cell.column() >= CellAddress.MAX_COLUMNS) {
                throw source.error(number, "a cell lies past the last column of a sheet. Save the workbook again.");
            }
            String text = text(number, cell);
            if (!text.isEmpty()) {
                while (cells.size() <= cell.column()) {
                    cells.add("");
                }
                cells.set(cell.column(), text);
                filled.set(cell.column());
            }
        }
        if (!cells.isEmpty()) {
            rows.add(number, cells);
        }
    }

    private String text(long row, SheetReader.Cell cell) {
        if (cell.isFormula()) {
            withFormulas.set(cell.column());
            formulasHaveValues |= cell.kind() != SheetReader.Kind.EMPTY;
        }
        if (cell.kind() == SheetReader.Kind.ERROR) {
            if (errors++ == 0) {
                firstError = cell.text() + " in " + new CellAddress(cell.column(), row);
            }
            return "";
        }
        // Such a number settles the column's decimal mark. Beside whole ones, text may still have either.
        if (cell.kind() == SheetReader.Kind.FRACTION) {
            withFractions.set(cell.column());
        }
        return cell.text();
    }

    private void repeat(MergedCells merged) {
        if (merged.count() > 0) {
            SpooledLines repeated = new SpooledLines(source);
            merged.fill(rows, filled.length(), repeated);
            rows.discard();
            rows = repeated;
            findings.add("repeated " + count(merged.count(), "merged cell") + " down the rows");
        }
    }

    private int firstColumn() {
        return filled.nextSetBit(0);
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public boolean isDelimited() {
        return false;
    }

    @Override
    public Lines open(ReadPurpose pass, Delimiter delimiter, @Nullable BitSet wanted) {
        // One formula may well give empty text. If all do, a program wrote them that cannot calculate.
        if (wanted != null
                && !formulasHaveValues
                && wanted.stream().anyMatch(column -> withFormulas.get(firstColumn() + column))) {
            throw source.error(
                    "the sheet's formulas were saved without their values. Open the workbook in a spreadsheet"
                            + " and save it, or pass --ignore for their columns.");
        }
        return rows.open(pass, firstColumn(), filled.length());
    }

    @Override
    public @Nullable FieldType type(int column) {
        return withFractions.get(firstColumn() + column) ? FieldType.NUMBER : null;
    }

    @Override
    public List<String> findings() {
        return findings;
    }
}
