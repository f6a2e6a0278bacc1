package io.lensq.client.internal.predict;

import io.lensq.avro.Complex;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.internal.CutLists;
import io.lensq.client.internal.schema.UserText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The weights of one solution, and the arithmetic of every prediction that lensq makes. Immutable.
 *
 * <p>A row maps columns to values, each a {@link Number} or a {@link Complex}. The linear predictor is the intercept,
 * plus each value times its weight, plus one effect for each absorbed field. The family's inverse link follows.
 */
public final class LinearModel {
    /**
     * What a solution says beside its weights.
     *
     * @param intercept a Double or a Complex
     * @param absorb the fields that have effects
     * @param definition the digest of the definition of features that it was solved under, if it names one
     */
    public record Header(
            String model,
            long version,
            Object intercept,
            Link link,
            List<String> absorb,
            @Nullable String definition) {}

    private final Header header;
    private final Map<String, Object> weights;
    private final boolean complete;
    private final boolean real;

    private LinearModel(Header header, Map<String, Object> weights, boolean complete) {
        this.header = header;
        this.weights = weights;
        this.complete = complete;
        this.real = im(header.intercept) == 0 && weights.values().stream().allMatch(weight -> im(weight) == 0);
    }

    /** Copies what the descriptor lists, so later changes to it have no effect. */
    public static LinearModel of(Solution solution) {
        boolean columnsWereSampled = solution.getPredictor() != null;
        Map<String, Object> weights =
                new HashMap<>(columnsWereSampled ? solution.getPredictor() : solution.getCoefficients());
        weights.replaceAll((column, weight) -> copy(weight));
        Header header = new Header(
                solution.getModel(),
                solution.getVersion(),
                copy(solution.getIntercept()),
                Link.ofFamily(solution.getFamily()),
                copyOrEmpty(solution.getAbsorb()),
                solution.getDefinition());
        return new LinearModel(
                header,
                weights,
                columnsWereSampled ? !CutLists.of(solution).contains("predictor") : solution.getComplete());
    }

    /** For a caller that has looked up {@link #columnsNeeded} by itself. The map is kept, and a column that it lacks has no weight. */
    public static LinearModel of(Header header, Map<String, Object> weights) {
        return new LinearModel(header, weights, true);
    }

    /** From the joined pages of the command {@code predictor}. Their map is kept. */
    public static LinearModel of(String model, Reply all) {
        return of(
                new Header(
                        model,
                        all.getVersion(),
                        all.getIntercept(),
                        Link.ofFamily(all.getFamily()),
                        copyOrEmpty(all.getAbsorb()),
                        all.getDefinition()),
                all.getValues());
    }

    /** Every column whose weight the prediction of this row may read. */
    public static Set<String> columnsNeeded(Map<String, ?> row, List<String> absorb) {
        Set<String> columns = new LinkedHashSet<>(row.keySet());
        for (String field : absorb) {
            columns.add(AbsorbedLevels.absent(field));
            if (row.get(field) != null) {
                columns.add(AbsorbedLevels.label(field, re(row.get(field))));
            }
        }
        return columns;
    }

    public Header header() {
        return header;
    }

    public long version() {
        return header.version;
    }

    /** The columns whose weights are at hand. */
    public Set<String> columns() {
        return Collections.unmodifiableSet(weights.keySet());
    }

    /** Whether every other column has no weight. */
    public boolean isComplete() {
        return complete;
    }

    public boolean isReal() {
        return real;
    }

    /**
     * Neither the values nor the weights are conjugated.
     *
     * @throws MissingWeightException unless the model {@link #isComplete}, or lists all that the row needs
     * @throws IllegalArgumentException if a value is not finite, or is complex under a family
     */
    public Prediction predict(Map<String, ?> row) {
        Sum sum = new Sum();
        row.forEach((column, value) -> {
            if (!Double.isFinite(re(value)) || !Double.isFinite(im(value))) {
                throw new IllegalArgumentException("the value of " + UserText.quote(column) + " is not finite");
            }
            if (!isZero(value) && !header.absorb.contains(column)) {
                sum.add(column, value);
            }
        });
        header.absorb.forEach(field -> addPlainOrAbsent(field, row, sum));
        if (sum.im != 0 && header.link != Link.IDENTITY) {
            throw new IllegalArgumentException(
                    "the model " + header.model + " has a family, and so takes only real values");
        }
        return new Prediction(header.link.inverse(sum.re), sum.im, sum.re, sum.unseenColumns, sum.unseenLevels);
    }

    private void addPlainOrAbsent(String field, Map<String, ?> row, Sum sum) {
        Object plain = row.get(field);
        if (row.entrySet().stream()
                .anyMatch(entry -> AbsorbedLevels.isLevel(entry.getKey(), field) && !isZero(entry.getValue()))) {
            // The level is added already. A formula may have the field as a slope too.
            if (plain != null && weights.containsKey(field)) {
                sum.add(field, plain);
            }
            return;
        }
        String absent = AbsorbedLevels.absent(field);
        String level = plain == null ? absent : AbsorbedLevels.label(field, re(plain));
        // A stored row has no zeros, so one that was sent with "user": 0 has no column of the field.
        boolean storedAsAbsent =
                plain != null && isZero(plain) && !weights.containsKey(level) && weights.containsKey(absent);
        sum.add(storedAsAbsent ? absent : level, 1.0);
    }

    private final class Sum {
        double re = re(header.intercept);
        double im = im(header.intercept);
        final List<String> unseenColumns = new ArrayList<>();
        final List<String> unseenLevels = new ArrayList<>();

        void add(String column, Object value) {
            Object weight = weights.get(column);
            if (weight != null) {
                re += re(value) * re(weight) - im(value) * im(weight);
                im += re(value) * im(weight) + im(value) * re(weight);
            } else if (!complete) {
                throw new MissingWeightException("version " + header.version + " of " + header.model + " lists only "
                        + weights.size() + " weights, and not that of " + UserText.quote(column)
                        + "; fetch them all, or send a predict command instead");
            } else if (header.absorb.stream().anyMatch(field -> AbsorbedLevels.isLevel(column, field))) {
                unseenLevels.add(column);
            } else {
                unseenColumns.add(column);
            }
        }
    }

    private static double re(Object number) {
        return number instanceof Complex z ? z.getRe() : ((Number) number).doubleValue();
    }

    private static double im(Object number) {
        return number instanceof Complex z ? z.getIm() : 0;
    }

    private static boolean isZero(Object number) {
        return re(number) == 0 && im(number) == 0;
    }

    private static Object copy(Object number) {
        return number instanceof Complex z ? new Complex(z.getRe(), z.getIm()) : number;
    }

    private static List<String> copyOrEmpty(@Nullable List<String> fields) {
        return fields == null ? List.of() : List.copyOf(fields);
    }
}
