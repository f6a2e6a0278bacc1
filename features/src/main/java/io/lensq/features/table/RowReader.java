package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.features.formula.RowFilter;
import io.lensq.features.formula.expression.Cells;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns lines into rows, as the columns' roles say. Its methods throw {@link BadCellException}. Safe for several threads. */
public final class RowReader {
    /** The position of a column that the lines lack. Every line is empty there. */
    private static final int ABSENT = Integer.MAX_VALUE;

    private final ColumnRoles roles;
    private final MissingMarkers markers;
    private final ZoneId zone;
    private final Field[] features;
    private final int[] positions;
    private final @Nullable Categories[] categories;
    private final TagReader[] tags;
    private final TagReader[] effects;
    private final @Nullable FormulaReader formula;
    private final Predicate<Line> filter;
    private final int[] idPositions;
    private final int targetPosition;
    private final int weightPosition;
    private final int timePosition;
    private final boolean countsFromZero;
    private final String featureRemedy;

    /**
     * @param names the columns of the lines
     * @param spelling the model's own label for an indicator
     * @param featureRemedy a further way out for a feature's cell that is not a number, as the end of a sentence
     */
    public RowReader(ColumnRoles roles, List<String> names, UnaryOperator<String> spelling, String featureRemedy) {
        this.roles = roles;
        this.featureRemedy = featureRemedy;
        markers = roles.flags().markers();
        zone = roles.flags().zone();
        Map<String, Integer> byName = new HashMap<>();
        names.forEach(name -> byName.put(name, byName.size()));
        ToIntFunction<String> position = name -> byName.getOrDefault(name, ABSENT);
        UnaryOperator<String> accepted = label -> {
            if (byName.containsKey(label)) {
                throw new BadCellException(
                        label + " would be both an indicator and a column of the file. Rename that column.");
            }
            return checked(spelling.apply(label));
        };
        features = roles.features().toArray(Field[]::new);
        positions =
                roles.features().stream().map(Field::name).mapToInt(position).toArray();
        categories = new Categories[features.length];
        for (int i = 0; i < features.length; i++) {
            if (features[i].makesIndicators()) {
                categories[i] = new Categories(features[i].label(), accepted);
            }
        }
        tags = roles.tags().stream()
                .map(tag -> new TagReader(tag, position, markers, RowReader::checked))
                .toArray(TagReader[]::new);
        effects = Arrays.stream(tags).filter(reader -> reader.tag().absorbed()).toArray(TagReader[]::new);
        formula = roles.formula() == null ? null : new FormulaReader(roles.formula(), position, roles.flags());
        filter = roles.where() == null ? line -> true : filter(roles.where(), position, roles.flags());
        idPositions = roles.ids().stream().mapToInt(position).toArray();
        targetPosition = roles.target() == null
                ? ABSENT
                : position.applyAsInt(roles.target().name());
        weightPosition = roles.weight() == null
                ? ABSENT
                : position.applyAsInt(roles.weight().name());
        timePosition =
                roles.time() == null ? ABSENT : position.applyAsInt(roles.time().name());
        countsFromZero = IntStream.range(0, features.length)
                .allMatch(i ->
                        !features[i].makesIndicators() && features[i].label().equals(Integer.toString(i)));
    }

    private static Predicate<Line> filter(StoredExpression where, ToIntFunction<String> position, FeatureFlags flags) {
        RowFilter parsed = RowFilter.parse(where.text());
        Predicate<Cells> condition = parsed.bind(where.kinds(), flags.zone());
        ExpressionCells cells = new ExpressionCells(where, parsed, position, flags);
        return line -> condition.test(cells.of(line));
    }

    /** NaN stands for each missing cell. The row has no id yet. */
    public FileRow row(long index, Line line) {
        if (!passesFilter(line)) {
            return FileRow.filteredOut(index, line.number());
        }
        double target = target(line);
        double weight = weight(line);
        Entries entries = entries(line, true);
        String undefined = formula == null ? null : formula.undefinedTarget(line, target);
        if (formula != null && undefined == null) {
            undefined = formula.undefinedTerm(line, entries);
        }
        return new FileRow(
                index, line.number(), null, entries, Scalar.real(target), weight, time(line), false, undefined);
    }

    /** Only what a prediction needs: the features, the offset and the effects. The filter does not apply. */
    public FileRow predictors(long index, Line line) {
        Entries entries = entries(line, false);
        return new FileRow(
                index,
                line.number(),
                null,
                entries,
                FileRow.NO_TARGET,
                1,
                0,
                false,
                formula == null ? null : formula.undefinedTerm(line, entries));
    }

    public boolean passesFilter(Line line) {
        return filter.test(line);
    }

    /** Whether the weight, the time, the tags and the plain features all let the row take part. */
    boolean mayTakePart(Line line) {
        boolean complete = true;
        for (TagReader tag : tags) {
            complete &= !tag.isMissing(line);
        }
        for (int i = 0; i < features.length; i++) {
            complete &= !Double.isNaN(read(features[i], line.cell(positions[i]), featureRemedy));
        }
        return (complete || roles.flags().missing() == MissingPolicy.ZERO)
                && weight(line) > 0
                && !Double.isNaN(time(line));
    }

    public double target(Line line) {
        if (formula != null) {
            return formula.target(line);
        }
        return roles.target() == null ? Double.NaN : read(roles.target(), line.cell(targetPosition), "");
    }

    /** Milliseconds since 1970, or 0 if no column gives times. */
    public double time(Line line) {
        TimeField time = roles.time();
        return time == null
                ? 0
                : Math.rint(1000 * time.form().seconds(line.cell(timePosition), markers, time.name(), zone));
    }

    private double weight(Line line) {
        return roles.weight() == null ? 1 : read(roles.weight(), line.cell(weightPosition), "");
    }

    private Entries entries(Line line, boolean toFit) {
        TagReader[] wantedTags = toFit ? tags : effects;
        Entries terms = formula == null ? Entries.NONE : formula.entries(line, toFit);
        if (formula != null && features.length + wantedTags.length == 0) {
            return terms;
        }
        String[] labels = new String[features.length + terms.size() + wantedTags.length];
        double[] values = new double[labels.length];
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
        int next = features.length;
        for (int i = 0; i < terms.size(); i++) {
            labels[next] = terms.label(i);
            values[next++] = terms.re(i);
        }
        for (TagReader tag : wantedTags) {
            boolean missing = tag.isMissing(line);
            labels[next] = missing ? tag.tag().label() : tag.label(line);
            values[next++] = missing ? Double.NaN : 1;
        }
        return countsFromZero && labels.length == features.length
                ? Entries.run(values, null)
                : Entries.named(labels, values);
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

    /** Every label of a feature that was given so far. Tags are not among them, and may have any number of levels. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>(formula == null ? List.of() : formula.labels());
        for (int i = 0; i < features.length; i++) {
            Categories indicators = categories[i];
            labels.addAll(indicators == null ? List.of(features[i].label()) : indicators.labels());
        }
        return labels;
    }

    /** For a file, whose labels must all be listed. */
    public void requireListable() {
        if (formula != null) {
            formula.requireListable();
        }
        for (int i = 0; i < features.length; i++) {
            Categories indicators = categories[i];
            if (indicators != null && indicators.isFull()) {
                throw new BadCellException("column " + features[i].label() + " has more than " + Categories.MAX_VALUES
                        + " values. Pass --absorb or --ignore for it.");
            }
        }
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
