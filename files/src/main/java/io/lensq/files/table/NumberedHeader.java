package io.lensq.files.table;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Line;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a first line of numbers that may be names: wavelengths, years, or the columns' positions. */
final class NumberedHeader {
    static final int FEWEST_NAMES = 3;

    /** Fewer rows show too little of what a row looks like. */
    private static final int FEWEST_ROWS = 4;

    /** So many numbers in a row are in order by a chance of 2 in 12!, or 4 in a billion. */
    private static final int ORDERED_BEYOND_CHANCE = 12;

    private NumberedHeader() {}

    static @Nullable Line find(DelimitedLines sample) {
        List<Line> lines = sample.typical();
        if (lines.size() < 2 || lines.get(0).length() < FEWEST_NAMES) {
            return null;
        }
        Line first = lines.get(0);
        // As pandas heads unnamed columns.
        if (HeaderSearch.countsFromZero(first.cells())
                && 2
                                * lines.get(1).cells().stream()
                                        .filter(cell -> cell.contains("."))
                                        .count()
                        > first.length()) {
            return first;
        }
        int[] columns = IntStream.range(0, first.length())
                .filter(column -> sample.isNumeric(column) && !Double.isNaN(number(first.cell(column))))
                .toArray();
        double[] names = numbers(first, columns);
        if (lines.size() <= FEWEST_ROWS || names.length < FEWEST_NAMES || !isOrdered(names)) {
            return null;
        }
        List<double[]> rows =
                lines.stream().skip(1).map(line -> numbers(line, columns)).toList();
        long apart = IntStream.range(0, names.length)
                .filter(j -> standsApart(names[j], rows, j))
                .count();
        boolean aloneInOrder =
                names.length >= ORDERED_BEYOND_CHANCE && rows.stream().noneMatch(NumberedHeader::isOrdered);
        // One column, such as the target, may have values near its name.
        return aloneInOrder || apart >= Math.max(FEWEST_NAMES, names.length - 1 - names.length / 10) ? first : null;
    }

    private static boolean isOrdered(double[] numbers) {
        double direction = Math.signum(numbers[1] - numbers[0]);
        return IntStream.range(1, numbers.length).allMatch(j -> (numbers[j] - numbers[j - 1]) * direction > 0);
    }

    /** Whether it is further from the column's values than they are from each other, or whole among fractions. */
    private static boolean standsApart(double name, List<double[]> rows, int column) {
        double[] values = rows.stream()
                .mapToDouble(row -> row[column])
                .filter(x -> !Double.isNaN(x))
                .sorted()
                .toArray();
        if (values.length == 0) {
            return false;
        }
        double range = values[values.length - 1] - values[0];
        long fractions = Arrays.stream(values).filter(x -> x != Math.rint(x)).count();
        return name < values[0] - range
                || name > values[values.length - 1] + range
                || (name == Math.rint(name) && fractions * 4 > values.length * 3L);
    }

    private static double[] numbers(Line line, int[] columns) {
        return Arrays.stream(columns)
                .mapToDouble(column -> number(line.cell(column)))
                .toArray();
    }

    private static double number(String cell) {
        double number = DecimalMark.POINT.parse(cell);
        return Double.isNaN(number) ? DecimalMark.COMMA.parse(cell) : number;
    }
}
