package io.lensq.files.excel;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import io.lensq.files.input.SpooledLines;
import io.lensq.files.input.Storage;
import io.lensq.files.table.Grid;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Its XML is parsed once, and the cells are kept on disk. Formulas give their saved values. */
public final class ExcelSheet implements Grid {
    /** Excel's own limit. */
    private static final int MAX_COLUMNS = 16_384;

    /** Titles seldom take more rows than this. */
    private static final int HEADER_ROWS = 30;

    private final Source source;
    private final SheetCells spelling = new SheetCells();
    private final SpooledLines rows;
    private final BitSet filled = new BitSet();
    private final BitSet withFractions = new BitSet();
    private final BitSet withFormulas = new BitSet();
    private final List<String> findings = new ArrayList<>();
    private boolean formulasHaveValues;
    private long errors;
    private String firstError = "";
    private long lastRow;

    /** Reads the wanted sheet, or else the first of those that are shown with the most expected names. */
    public ExcelSheet(Source source, Archive archive, @Nullable String wanted, Collection<String> expectedNames) {
        this.source = source;
        source.callPlaces("row");
        rows = new SpooledLines(source);
        archive.verify();
        boolean styled = archive.names().stream().anyMatch(name -> name.endsWith("styles.xml"));
        try (ReadableWorkbook workbook = open(styled)) {
            read(workbook.getSheets().toList(), wanted, expectedNames);
        } catch (BadInputException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports faults in the XML by unchecked exceptions of many kinds.
            throw source.error("the workbook cannot be read (" + e.getMessage()
                    + "). Open it and save it again as an Excel workbook, or as CSV.");
        }
        if (errors > 0) {
            findings.add("took " + count(errors, "error cell") + " as missing, first " + firstError);
        }
    }

    // The library holds a stream in memory, so it is given a file. On Unix that file loses its name once it is open.
    private ReadableWorkbook open(boolean styled) throws IOException {
        Path copy = copyOfWorkbook();
        try {
            return new ReadableWorkbook(copy.toFile(), new ReadingOptions(styled, false));
        } finally {
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
    }

    private Path copyOfWorkbook() {
        try {
            Path copy = Files.createTempFile("lensq-", ".xlsx");
            try (OutputStream out = Files.newOutputStream(copy)) {
                source.unzipped().from(0).transferTo(out);
            } catch (IOException e) {
                Files.delete(copy);
                throw e;
            }
            return copy;
        } catch (IOException e) {
            throw Storage.cannotWrite(e);
        }
    }

    private void read(List<Sheet> sheets, @Nullable String wanted, Collection<String> expectedNames)
            throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Sheet> candidates = sheets.stream()
                .filter(sheet -> wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : Line.tidy(sheet.getName()).equalsIgnoreCase(Line.tidy(wanted)))
                .toList();
        if (wanted != null && candidates.isEmpty()) {
            throw source.error("there is no sheet " + quote(wanted) + ". The sheets are " + list(names) + ".");
        }
        for (Sheet sheet : byExpectedNames(candidates, expectedNames)) {
            lastRow = 0;
            try (Stream<Row> stream = sheet.openStream()) {
                stream.forEachOrdered(this::add);
            }
            if (rows.size() > 0) {
                boolean guessed = wanted == null && names.size() > 1;
                findings.add(
                        "sheet " + sheet.getName() + (guessed ? " (--sheet picks one of " + list(names) + ")" : ""));
                return;
            }
        }
        throw source.error((wanted == null ? "the workbook" : "sheet " + wanted) + " has no rows. Check --sheet.");
    }

    // The first sheet is often a cover.
    private static List<Sheet> byExpectedNames(List<Sheet> sheets, Collection<String> names) throws IOException {
        if (sheets.size() < 2 || names.isEmpty()) {
            return sheets;
        }
        Set<String> expected = names.stream().map(ColumnNames::loose).collect(Collectors.toSet());
        Map<Sheet, Long> matches = new HashMap<>();
        for (Sheet sheet : sheets) {
            try (Stream<Row> rows = sheet.openStream()) {
                matches.put(
                        sheet,
                        rows.limit(HEADER_ROWS)
                                .filter(row -> row.getPhysicalCellCount() > 1)
                                .mapToLong(row -> row.stream()
                                        .filter(cell -> cell != null && cell.getType() == CellType.STRING)
                                        .filter(cell -> expected.contains(ColumnNames.loose(cell.getText())))
                                        .count())
                                .max()
                                .orElse(0));
            }
        }
        return sheets.stream()
                .sorted(Comparator.comparing(sheet -> -matches.getOrDefault(sheet, 0L)))
                .toList();
    }

    private void add(Row row) {
        // A row need not state its number.
        lastRow = Math.max(lastRow + 1, row.getRowNum());
        if (row.getCellCount() > MAX_COLUMNS) {
            throw source.error(lastRow, "a cell lies past the last column of a sheet. Save the workbook again.");
        }
        List<String> cells = new ArrayList<>(row.getCellCount());
        boolean blank = true;
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell, cells.size());
            if (!text.isEmpty()) {
                filled.set(cells.size());
                blank = false;
            }
            cells.add(text);
        }
        if (!blank) {
            rows.add(lastRow, cells);
        }
    }

    private String text(Cell cell, int column) {
        if (cell.getType() == CellType.FORMULA) {
            withFormulas.set(column);
            formulasHaveValues |= cell.getValue() != null;
        }
        if (SheetCells.isError(cell)) {
            if (errors++ == 0) {
                firstError = cell.getText() + " in " + cell.getAddress();
            }
            return "";
        }
        // Such a number settles the column's decimal mark. Beside whole ones, text may still have either.
        if (spelling.isFraction(cell)) {
            withFractions.set(column);
        }
        return spelling.text(cell);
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
