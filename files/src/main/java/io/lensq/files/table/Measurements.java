package io.lensq.files.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.ExpressionField;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.Field;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers of a line that a row of totals would add up. NaN stands for a cell that is missing or is no number. */
final class Measurements {
    static final Measurements NONE = new Measurements(
            List.of(), new int[0], FeatureFlags.builder().build().markers(), null);

    private final Field[] fields;
    private final int[] positions;
    private final MissingMarkers markers;
    /** Where a row has all but the last of them, which is its target; null if a formula or a filter changes the row. */
    private final int @Nullable [] entries;

    private final double[] numbers;

    private Measurements(List<Field> fields, int[] positions, MissingMarkers markers, int @Nullable [] entries) {
        this.fields = fields.toArray(Field[]::new);
        this.positions = positions;
        this.markers = markers;
        this.entries = entries;
        numbers = new double[positions.length];
    }

    static Measurements of(ColumnRoles roles, ColumnNames names) {
        Stream<Field> ofFormula = Stream.ofNullable(roles.formula())
                .flatMap(formula -> formula.fields().stream())
                .map(ExpressionField::field);
        List<Field> fields = Stream.of(roles.features().stream(), ofFormula, Stream.ofNullable(roles.target()))
                .flatMap(part -> part)
                .filter(field -> !field.makesIndicators())
                .toList();
        int[] entries = IntStream.range(0, roles.features().size())
                .filter(i -> !roles.features().get(i).makesIndicators())
                .toArray();
        return new Measurements(
                fields,
                fields.stream().map(Field::name).mapToInt(names::position).toArray(),
                roles.flags().markers(),
                roles.formula() == null && roles.where() == null ? entries : null);
    }

    int size() {
        return numbers.length;
    }

    /** Takes them from the line's row where that has them. The array is used again for the next line. */
    double[] in(Line line, FileRow row) {
        if (entries == null) {
            return in(line);
        }
        for (int i = 0; i < entries.length; i++) {
            numbers[i] = row.entries().re(entries[i]);
        }
        numbers[entries.length] = row.target().re();
        return numbers;
    }

    double[] in(Line line) {
        for (int i = 0; i < fields.length; i++) {
            try {
                numbers[i] = fields[i].encoding().read(line.cell(positions[i]), markers, fields[i].name());
            } catch (BadCellException e) {
                numbers[i] = Double.NaN;
            }
        }
        return numbers;
    }
}
