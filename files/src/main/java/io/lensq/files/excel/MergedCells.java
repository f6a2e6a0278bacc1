package io.lensq.files.excel;

import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.files.input.Lines;
import io.lensq.files.input.SpooledLines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The merged cells that span several rows, each of which has the value. It stays in the first column, so that a title
 * across the table is still one cell.
 */
final class MergedCells {
    private record Range(int column, long top, long bottom) {}

    private final List<Range> ranges = new ArrayList<>();

    /** The range is written as A2:A4. */
    void add(String range) {
        int colon = range.indexOf(':');
        if (colon >= 0) {
            CellAddress first = CellAddress.parse(range.substring(0, colon));
            CellAddress last = CellAddress.parse(range.substring(colon + 1));
            if (last.row() > first.row()) {
                ranges.add(new Range(first.column(), first.row(), last.row()));
            }
        }
    }

    int count() {
        return ranges.size();
    }

    /** Copies the rows, with each merged value repeated. A row that has nothing of its own stays absent. */
    void fill(SpooledLines rows, int width, SpooledLines filled) {
        ranges.sort(Comparator.comparingLong(Range::top));
        long[] bottoms = new long[width];
        String[] values = new String[width];
        int next = 0;
        try (Lines lines = rows.open(ReadPurpose.SCANNING, 0, width)) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                for (; next < ranges.size() && ranges.get(next).top() <= line.number(); next++) {
                    Range range = ranges.get(next);
                    if (range.column() < width && range.top() == line.number()) {
                        bottoms[range.column()] = range.bottom();
                        values[range.column()] = line.cell(range.column());
                    }
                }
                List<String> cells = new ArrayList<>(width);
                for (int column = 0; column < width; column++) {
                    cells.add(line.number() <= bottoms[column] ? values[column] : line.cell(column));
                }
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    filled.add(line.number(), cells);
                }
            }
        }
    }
}
