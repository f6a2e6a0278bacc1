package io.lensq.features.table;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Looks for a column that a model leaves out, and that repeats like a user's id. Rows that share its value are seldom
 * independent, and classical standard errors are then too small. Only the first lines are read.
 */
public final class RepeatedIds {
    private static final int MAX_LINES = 10_000;
    private static final int MAX_CELLS = 300_000;
    /** Fewer clusters would give poor errors themselves. */
    private static final int FEWEST_VALUES = 20;
    /** Of a million users, the first lines repeat about one in 200. */
    private static final int RAREST_REPEATS = 300;

    private static final Pattern NAME = Pattern.compile(
            "(?i:(.*[_ .-])?(u?u?id|key|(user|customer|client|account|member|visitor|session|device|person|patient|subject|student"
                    + "|household|driver|player|firm|company|store|school)[_ .-]?(id|name|no)?))|.*[a-z]I[dD]");

    /** Ends the pass. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;

        Enough() {
            super(null, null, false, false);
        }
    }

    private record Column(int position, boolean namedLikeId, Set<String> values) {}

    private RepeatedIds() {}

    /** A sentence that names the likeliest such column, and the remedy. */
    public static Optional<String> advice(Records records, ColumnRoles roles) {
        ColumnNames names = records.names();
        Set<String> used = new HashSet<>(roles.names());
        roles.tags().stream().filter(tag -> !tag.absorbed()).forEach(tag -> used.removeAll(tag.names()));
        List<Column> columns = names.named().stream()
                .filter(label -> !used.contains(label))
                .map(label ->
                        new Column(names.position(label), NAME.matcher(label).matches(), new HashSet<>()))
                .filter(column -> column.namedLikeId() || records.type(column.position()) != FieldType.NUMBER)
                .toList();
        if (columns.isEmpty() || roles.flags().cluster() != null) {
            return Optional.empty();
        }
        int[] filled = read(records, columns, roles.flags().markers());
        return IntStream.range(0, columns.size())
                .filter(i -> repeatsLikeId(columns.get(i), filled[i]))
                .mapToObj(columns::get)
                .max(Comparator.comparing(Column::namedLikeId).thenComparing(column -> -column.position()))
                .map(column -> names.label(column.position()))
                .map(label -> "The field " + label
                        + " is left out, and repeats like a user's id. If rows that share it are alike,"
                        + " these standard errors are too small: pass --cluster " + label + ".");
    }

    /** Returns how many cells of each column were filled. */
    private static int[] read(Records records, List<Column> columns, MissingMarkers markers) {
        BitSet wanted = new BitSet();
        columns.forEach(column -> wanted.set(column.position()));
        int[] filled = new int[columns.size()];
        int[] linesLeft = {Math.min(MAX_LINES, MAX_CELLS / columns.size())};
        try {
            records.forEachLine(ReadPurpose.SCANNING, wanted, line -> {
                if (linesLeft[0]-- <= 0) {
                    throw new Enough();
                }
                for (int i = 0; i < filled.length; i++) {
                    String cell = line.cell(columns.get(i).position());
                    if (!markers.marksNumber(cell)) {
                        filled[i]++;
                        columns.get(i).values().add(cell);
                    }
                }
            });
        } catch (Enough | BadInputException end) {
            // A column that is left out may well be unreadable.
        }
        return filled;
    }

    private static boolean repeatsLikeId(Column column, int cells) {
        int values = column.values().size();
        if (column.namedLikeId()) {
            return values >= FEWEST_VALUES && cells - values > cells / RAREST_REPEATS;
        }
        // With no such name, numbers are more likely counts, and dates are dates.
        return values > ColumnProfile.MAX_CATEGORIES
                && cells >= 2 * values
                && column.values().stream()
                        .limit(FEWEST_VALUES)
                        .noneMatch(cell -> NumberSpelling.isNumber(cell) || Dates.isWritten(cell));
    }
}
