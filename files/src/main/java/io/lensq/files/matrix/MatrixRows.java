package io.lensq.files.matrix;

import io.lensq.common.Scalar;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.files.input.Source;
import io.lensq.files.rows.EntriesBuilder;
import io.lensq.files.rows.Rows;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** The chosen columns of a matrix, which flags name by number. */
public final class MatrixRows implements Rows {
    private static final long NONE = -1;

    private final Source source;
    private final MatrixFile matrix;
    private final MissingMarkers markers;
    private final long target;
    private final long weight;
    private final long[] chosen;
    private final long[] excluded;

    public MatrixRows(Source source, MatrixFile matrix, FeatureFlags choice, MissingMarkers markers) {
        this.source = source;
        this.matrix = matrix;
        this.markers = markers;
        if (!choice.ids().isEmpty() || !choice.categorical().isEmpty() || choice.positive() != null) {
            throw source.error("--id, --categorical and --positive need a table, and this is " + matrix.description()
                    + ". Leave them out.");
        }
        target = choice.target() == null || matrix.hasTargetsNamed(choice.target()) ? NONE : number(choice.target());
        weight = choice.weight() == null ? NONE : number(choice.weight());
        if (weight != NONE && weight == target) {
            throw source.error("--weight and --target name the same column. Name two different ones.");
        }
        chosen = numbers(choice.columns());
        excluded = numbers(choice.ignored(), target, Arrays.binarySearch(chosen, weight) >= 0 ? NONE : weight);
    }

    /** Whether the text is the number of one of the matrix's columns. */
    public static boolean hasColumn(MatrixFile matrix, String name) {
        return name.matches("\\d{1,18}")
                && Long.parseLong(name) < matrix.columnCount().orElse(Long.MAX_VALUE);
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        EntriesBuilder kept = new EntriesBuilder();
        matrix.forEach(pass, read -> {
            markMissing(read.entries());
            boolean marked = read.hasTarget()
                    && read.target().im() == 0
                    && Double.isNaN(markers.screen(read.target().re()));
            FileRow row = marked ? read.withTarget(FileRow.NO_TARGET) : read;
            sink.accept(chosen.length == 0 && excluded.length == 0 ? row : choose(row, kept));
        });
    }

    @Override
    public List<String> columns() {
        if (chosen.length > 0) {
            return Arrays.stream(chosen)
                    .filter(this::isFeature)
                    .mapToObj(Long::toString)
                    .toList();
        }
        long count = matrix.columnCount().orElse(0);
        if (count == 0 || count > Entries.MAX_SIZE) {
            return List.of();
        }
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                long column = index;
                for (long gap : excluded) {
                    column += gap <= column ? 1 : 0;
                }
                return Long.toString(column);
            }

            @Override
            public int size() {
                return (int) count - excluded.length;
            }
        };
    }

    @Override
    public List<String> findings() {
        return List.of(matrix.description());
    }

    private void markMissing(Entries entries) {
        for (int i = 0; i < entries.size(); i++) {
            if (Double.isNaN(markers.screen(entries.re(i))) && entries.im(i) == 0) {
                entries.set(i, Double.NaN);
            }
        }
    }

    private FileRow choose(FileRow row, EntriesBuilder kept) {
        Entries all = row.entries();
        Scalar found = target == NONE ? row.target() : Scalar.ZERO;
        double foundWeight = weight == NONE ? row.weight() : 0;
        for (int i = 0; i < all.size(); i++) {
            if (all.column(i) == weight) {
                if (all.im(i) != 0) {
                    throw source.error(row.place(source), "the weight is complex. Name a column of real numbers.");
                }
                foundWeight = all.re(i);
            }
            if (all.column(i) == target) {
                found = all.value(i);
            } else if (isFeature(all.column(i))) {
                kept.add(all.column(i), all.re(i), all.im(i));
            }
        }
        return row.withEntries(kept.take()).withTarget(found).withWeight(foundWeight);
    }

    private boolean isFeature(long column) {
        return (chosen.length == 0 || Arrays.binarySearch(chosen, column) >= 0)
                && Arrays.binarySearch(excluded, column) < 0;
    }

    private long[] numbers(List<String> names, long... others) {
        return LongStream.concat(names.stream().mapToLong(this::number), Arrays.stream(others))
                .filter(n -> n != NONE)
                .distinct()
                .sorted()
                .toArray();
    }

    private long number(String name) {
        if (!hasColumn(matrix, name)) {
            String range = matrix.columnCount().isPresent()
                    ? " from 0 to " + (matrix.columnCount().getAsLong() - 1)
                    : "";
            throw source.error("there is no column " + BadInputException.quote(name) + ". This is "
                    + matrix.description() + ", so give a column's number" + range + ".");
        }
        return Long.parseLong(name);
    }
}
