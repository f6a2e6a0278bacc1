package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.formula.ExpressionFields;
import io.lensq.features.formula.expression.Cells;
import io.lensq.features.formula.expression.FieldKind;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Shows lines to a formula or a filter, which reads a cell only when it asks for it. Safe for several threads. */
final class ExpressionCells {
    private static final double SECONDS_A_DAY = 86_400;

    private final ExpressionField[] fields;
    private final int[] positions;
    private final BitSet zeroIfMissing;
    private final BitSet categories;
    private final MissingMarkers markers;
    private final ZoneId zone;

    ExpressionCells(
            StoredExpression expression, ExpressionFields parsed, ToIntFunction<String> position, FeatureFlags flags) {
        Map<String, ExpressionField> byLabel = new HashMap<>();
        expression.fields().forEach(read -> byLabel.put(read.field().label(), read));
        List<String> order = parsed.fields();
        zeroIfMissing = places(flags.missing() == MissingPolicy.ZERO ? parsed.zeroableFields() : List.of(), order);
        categories = places(parsed.categoryFields(), order);
        fields = order.stream()
                .map(label -> Objects.requireNonNull(byLabel.get(label), label))
                .toArray(ExpressionField[]::new);
        positions = Arrays.stream(fields)
                .mapToInt(read -> position.applyAsInt(read.field().name()))
                .toArray();
        markers = flags.markers();
        zone = flags.zone();
    }

    private static BitSet places(List<String> some, List<String> order) {
        BitSet places = new BitSet();
        some.forEach(field -> places.set(order.indexOf(field)));
        return places;
    }

    /** Its methods throw {@link BadCellException}. */
    Cells of(Line line) {
        return new LineCells(line);
    }

    private final class LineCells implements Cells {
        private final Line line;

        LineCells(Line line) {
            this.line = line;
        }

        @Override
        public double number(int i) {
            if (fields[i].kind() == FieldKind.TIME) {
                return seconds(i) / SECONDS_A_DAY;
            }
            Field field = fields[i].field();
            String cell = line.cell(positions[i]);
            double number;
            try {
                number = field.encoding().read(cell, markers, field.name());
            } catch (NotANumberException e) {
                throw e.withRemedy("");
            }
            if (Double.isInfinite(number)) {
                throw new BadCellException(quote(cell) + " in column " + field.name()
                        + " is infinite. Correct it, or mark it as missing with --na.");
            }
            return Double.isNaN(number) && zeroIfMissing.get(i) ? 0 : number;
        }

        @Override
        public @Nullable String text(int i) {
            String cell = line.cell(positions[i]);
            return switch (fields[i].kind()) {
                case TEXT -> level(cell, i);
                case TIME -> Double.isNaN(seconds(i)) ? null : cell;
                case NUMBER, LOGICAL -> level(number(i), fields[i].kind());
            };
        }

        @Override
        public double seconds(int i) {
            return Objects.requireNonNull(fields[i].time())
                    .seconds(line.cell(positions[i]), markers, fields[i].field().name(), zone);
        }

        private @Nullable String level(String cell, int i) {
            String level = Categories.level(cell, fields[i].field().name());
            if (markers.marks(cell) || (markers.marksSomeValues() && markers.marks(level))) {
                return zeroIfMissing.get(i) ? "0" : null;
            }
            // R writes TRUE, Python True and JSON true, and all are one level.
            boolean logical = categories.get(i) && (level.equalsIgnoreCase("true") || level.equalsIgnoreCase("false"));
            return logical ? level.toLowerCase(Locale.ROOT) : level;
        }

        private static @Nullable String level(double number, FieldKind kind) {
            return Double.isNaN(number)
                    ? null
                    : kind == FieldKind.LOGICAL ? Boolean.toString(number != 0) : Line.cellOf(number);
        }
    }
}
