package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns lines into rows, as a choice says. Its methods throw {@link BadCellException}. Safe for several threads. */
public final class RowReader {
    private final ColumnRoles choice;
    private final MissingMarkers markers;
    private final Field[] features;
    private final int[] positions;
    private final @Nullable Categories[] categories;
    private final int[] idPositions;
    private final int targetPosition;
    private final int weightPosition;
    private final boolean countsFromZero;
    private final String featureRemedy;

    /**
     * @param names the columns of the lines
     * @param spelling the model's own label for an indicator
     * @param featureRemedy a further way out for a feature's cell that is not a number, as the end of a sentence
     */
    public RowReader(ColumnRoles choice, List<String> names, UnaryOperator<String> spelling, String featureRemedy) {
        this.choice = choice;
        this.featureRemedy = featureRemedy;
        markers = choice.flags().markers();
        Map<String, Integer> byName = new HashMap<>();
        names.forEach(name -> byName.put(name, byName.size()));
        ToIntFunction<String> position = name -> Objects.requireNonNull(byName.get(name), name);
        features = choice.features().toArray(Field[]::new);
        positions =
                choice.features().stream().map(Field::name).mapToInt(position).toArray();
        idPositions = choice.ids().stream().mapToInt(position).toArray();
        targetPosition = choice.target() == null
                ? -1
                : position.applyAsInt(choice.target().name());
        weightPosition = choice.weight() == null
                ? -1
                : position.applyAsInt(choice.weight().name());
        categories = new Categories[features.length];
        for (int i = 0; i < features.length; i++) {
            if (features[i].makesIndicators()) {
                categories[i] = new Categories(features[i].label(), label -> {
                    if (byName.containsKey(label)) {
                        throw new BadCellException(
                                label + " would be both an indicator and a column of the file. Rename that column.");
                    }
                    return checked(spelling.apply(label));
                });
            }
        }
        countsFromZero = IntStream.range(0, features.length)
                .allMatch(i ->
                        !features[i].makesIndicators() && features[i].label().equals(Integer.toString(i)));
    }

    /** NaN stands for each missing cell. The row has no id yet. */
    public FileRow row(long index, Line line) {
        double target = number(choice.target(), line, targetPosition, Double.NaN);
        double weight = number(choice.weight(), line, weightPosition, 1);
        String[] labels = new String[features.length];
        double[] values = new double[features.length];
        for (int i = 0; i < features.length; i++) {
            String cell = line.cell(positions[i]);
            Categories indicators = categories[i];
            // Only a cell that is not missing has been given a label, so most need just this one look-up.
            String known = indicators == null ? null : indicators.knownLabel(cell);
            if (known != null) {
                values[i] = 1;
                labels[i] = known;
                continue;
            }
            values[i] = read(features[i], cell, featureRemedy);
            labels[i] = indicators == null || Double.isNaN(values[i]) ? features[i].label() : indicators.label(cell);
        }
        Entries entries = countsFromZero ? Entries.run(values, null) : Entries.named(labels, values);
        return new FileRow(index, line.number(), null, entries, Scalar.real(target), weight);
    }

    /** Whether the flags name the rows, and this one has nothing there. */
    public boolean lacksId(Line line) {
        for (int position : idPositions) {
            if (line.cell(position).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Null if no column names the rows. Several cells are joined by commas, with their own commas escaped. */
    public @Nullable String id(Line line) {
        if (idPositions.length == 0) {
            return null;
        }
        if (lacksId(line)) {
            throw new BadCellException("the row has no id. Fill it in, or leave out --id.");
        }
        return checked(
                idPositions.length == 1
                        ? line.cell(idPositions[0])
                        : Arrays.stream(idPositions)
                                .mapToObj(position -> line.cell(position)
                                        .replace("\\", "\\\\")
                                        .replace(",", "\\,"))
                                .collect(Collectors.joining(",")));
    }

    /** Every label given so far. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < features.length; i++) {
            Categories indicators = categories[i];
            labels.addAll(indicators == null ? List.of(features[i].label()) : indicators.labels());
        }
        return labels;
    }

    /** For a file, whose labels must all be listed. */
    public void requireListable() {
        for (int i = 0; i < features.length; i++) {
            Categories indicators = categories[i];
            if (indicators != null && indicators.isFull()) {
                throw new BadCellException("column " + features[i].label() + " has more than " + Categories.MAX_VALUES
                        + " values. Pass --ignore for it.");
            }
        }
    }

    private double number(@Nullable Field field, Line line, int position, double otherwise) {
        return field == null ? otherwise : read(field, line.cell(position), "");
    }

    private double read(Field field, String cell, String remedy) {
        try {
            return field.encoding().read(cell, markers, field.name());
        } catch (NotANumberException e) {
            throw e.withRemedy(remedy);
        }
    }

    private static String checked(String label) {
        try {
            return Label.of(label).toString();
        } catch (IllegalArgumentException e) {
            throw new BadCellException(quote(label) + " cannot be a label: " + e.getMessage() + ".");
        }
    }
}
