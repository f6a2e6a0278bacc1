package io.lensq.files.matrix;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Line;
import io.lensq.files.input.Source;
import io.lensq.files.input.Tokenizer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The banner and the size line of a Matrix Market file.
 *
 * @param vector whether entries give a row alone, and no column
 * @param valueWords 0 for a pattern, 1 for real numbers, 2 for complex ones
 * @param entries how many the file lists
 */
record MarketHeader(
        boolean vector, boolean coordinate, int valueWords, Symmetry symmetry, long rows, long columns, long entries) {

    /** What an entry's mirror image across the diagonal is multiplied by. */
    enum Symmetry {
        GENERAL(0, 0),
        SYMMETRIC(1, 1),
        SKEW_SYMMETRIC(-1, -1),
        HERMITIAN(1, -1);

        final int reSign;
        final int imSign;

        Symmetry(int reSign, int imSign) {
            this.reSign = reSign;
            this.imSign = imSign;
        }
    }

    static boolean isBanner(Line line) {
        return line.cell(0).toLowerCase(Locale.ROOT).matches("%%?matrixmarket.*");
    }

    static MarketHeader read(Source source, Tokenizer lines) {
        Line banner = lines.next();
        if (banner == null || !isBanner(banner)) {
            throw source.error("a Matrix Market file starts with %%MatrixMarket. Add that line, or change --format.");
        }
        boolean vector = word(source, banner, 1, List.of("matrix", "vector")) == 1;
        boolean coordinate = word(source, banner, 2, List.of("array", "coordinate")) == 1;
        int field =
                word(source, banner, 3, List.of("pattern", "real", "complex", "integer", "unsigned-integer", "double"));
        int valueWords = field <= 2 ? field : 1;
        Symmetry symmetry = banner.length() == 4
                ? Symmetry.GENERAL
                : Symmetry.values()[
                        word(source, banner, 4, List.of("general", "symmetric", "skew-symmetric", "hermitian"))];
        if (!coordinate && valueWords == 0) {
            throw source.error(banner.number(), "an array cannot be a pattern. Correct the banner.");
        }

        Line sizes = nextData(lines);
        int expected = (vector ? 1 : 2) + (coordinate ? 1 : 0);
        if (sizes == null) {
            throw source.error("the file ends before its size line. Copy it again.");
        }
        if (sizes.length() != expected || !sizes.cells().stream().allMatch(size -> size.matches("\\d{1,18}"))) {
            throw source.error(sizes.number(), "the size line must be " + expected + " whole numbers. Correct it.");
        }
        long rows = Long.parseLong(sizes.cell(0));
        long columns = vector ? 1 : Long.parseLong(sizes.cell(1));
        if (rows == 0 || columns == 0) {
            throw source.error(sizes.number(), "the matrix is empty. Save one that has rows and columns.");
        }
        if (symmetry != Symmetry.GENERAL && rows != columns) {
            throw source.error(
                    sizes.number(), "only a square matrix can be " + banner.cell(4) + ". Correct the banner.");
        }
        if (!coordinate && (double) rows * (double) columns > 1e18) {
            throw source.error(sizes.number(), "no file holds an array of this size. Correct the size line.");
        }
        long entries = coordinate ? Long.parseLong(sizes.cell(expected - 1)) : arrayEntries(symmetry, rows, columns);
        if (rows - 2 * entries > SparseRows.MAX_ROWS_BEYOND_ENTRIES) {
            throw source.error(
                    sizes.number(),
                    "more than " + SparseRows.MAX_ROWS_BEYOND_ENTRIES
                            + " rows are empty. Correct the size, or renumber the rows.");
        }
        return new MarketHeader(vector, coordinate, valueWords, symmetry, rows, columns, entries);
    }

    static @Nullable Line nextData(Tokenizer lines) {
        Line line = lines.next();
        while (line != null && line.startsWith("%")) {
            line = lines.next();
        }
        return line;
    }

    /** The row at which an array's column starts: only the lower triangle of a symmetric one is listed. */
    long firstRowOf(long column) {
        return switch (symmetry) {
            case GENERAL -> 0;
            case SKEW_SYMMETRIC -> column + 1;
            case SYMMETRIC, HERMITIAN -> column;
        };
    }

    private static long arrayEntries(Symmetry symmetry, long rows, long columns) {
        return switch (symmetry) {
            case GENERAL -> rows * columns;
            case SKEW_SYMMETRIC -> rows * (rows - 1) / 2;
            case SYMMETRIC, HERMITIAN -> rows * (rows + 1) / 2;
        };
    }

    private static int word(Source source, Line banner, int position, List<String> known) {
        int index = known.indexOf(banner.cell(position).toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw source.error(
                    banner.number(),
                    "the banner has " + BadInputException.quote(banner.cell(position)) + " where one of "
                            + String.join(", ", known) + " belongs. Correct it.");
        }
        return index;
    }
}
