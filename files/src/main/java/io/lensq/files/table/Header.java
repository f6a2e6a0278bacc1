package io.lensq.files.table;

import io.lensq.features.input.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line that has the right length to name a table's columns. */
record Header(long line, List<String> names, Form form) {
    /** From the least likely to be a header to the most. */
    enum Form {
        /** One name short, as R writes it: the first column holds the rows' names. */
        ROW_NAMES,
        /** After a comment mark or a caption, as in "# x y" and "Data: x y". */
        PREFIXED,
        PLAIN
    }

    static @Nullable Header of(Line line, DelimitedLines sample) {
        List<String> cells = line.cells();
        Width width = sample.width();
        String first = line.cell(0);
        boolean spaces = sample.delimiter().isSpaces();
        if (spaces && (first.matches("[#%]+") || first.endsWith(":"))) {
            return prefixed(line, cells.subList(1, cells.size()), width);
        }
        if (first.startsWith("#") && first.length() > 1 && !first.startsWith("# of ")) {
            List<String> names = new ArrayList<>(cells);
            names.set(0, first.substring(1).strip());
            return prefixed(line, names, width);
        }
        if (line.length() == width.cells() - 1 && line.filledLength() == width.filled() - 1) {
            List<String> names = new ArrayList<>(cells);
            names.add(0, "");
            return hasRowNames(sample) ? ifMostlyNamed(line, names, Form.ROW_NAMES, width) : null;
        }
        boolean fits = line.filledLength() <= width.cells() && line.length() >= width.filled();
        return fits ? ifMostlyNamed(line, cells, Form.PLAIN, width) : null;
    }

    long distinctNames() {
        return names.stream().filter(name -> !name.isEmpty()).distinct().count();
    }

    private static @Nullable Header prefixed(Line line, List<String> names, Width width) {
        boolean fits = width.fits(new Line(line.number(), names))
                && names.stream().noneMatch(name -> name.endsWith(":") || name.contains(": "));
        return fits ? ifMostlyNamed(line, names, Form.PREFIXED, width) : null;
    }

    // A spreadsheet pads a title with empty cells, while a header leaves only its index unnamed.
    private static @Nullable Header ifMostlyNamed(Line line, List<String> names, Form form, Width width) {
        long named = 1 + names.stream().skip(1).filter(name -> !name.isEmpty()).count();
        return !names.isEmpty() && named * 2 > width.filled() ? new Header(line.number(), names, form) : null;
    }

    // R's row names never repeat and are never fractions. Other first cells mean that a name is missing.
    private static boolean hasRowNames(DelimitedLines sample) {
        Set<String> seen = new HashSet<>();
        return sample.typical().stream()
                .map(line -> line.cell(0))
                .allMatch(name -> seen.add(name) && !name.matches("-.*|0[.,]\\d+|\\d+[.,]\\d{2,}"));
    }
}
