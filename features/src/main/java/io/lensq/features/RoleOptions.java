package io.lensq.features;

import io.lensq.features.formula.Formula;
import io.lensq.features.formula.RowFilter;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.DateForm;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FieldList;
import io.lensq.features.table.MissingPolicy;
import io.lensq.features.table.TargetRange;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that give columns their parts in a model, the same for a file and a topic. */
public final class RoleOptions {
    @Option(
            names = "--formula",
            paramLabel = "FORMULA",
            description = "The model as R writes it, such as 'log(y) ~ x * zone | store'. It replaces --target.")
    private @Nullable String formula;

    @Option(
            names = "--target",
            paramLabel = "COLUMN",
            description = "The column to predict. A nested field is a.b, and columns with no names count from 0.")
    private @Nullable String target;

    @Option(
            names = "--where",
            paramLabel = "EXPR",
            description = "Use only the rows for which this is true, such as 'state == \"done\"'.")
    private @Nullable String where;

    @Option(
            names = "--weight",
            paramLabel = "COLUMN",
            description =
                    "The column of weights. A weight of 2 pulls as two rows do, but for the standard errors it is one row with half the variance.")
    private @Nullable String weight;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The row's time, for --window and --half-life: a date, or a number since 1970.")
    private @Nullable String time;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            converter = ZoneName.class,
            description =
                    "For hour() and the like, and for a time that names no zone, such as Europe/Oslo. Default: UTC.")
    private @Nullable String timeZone;

    @Option(
            names = "--positive",
            paramLabel = "VALUE",
            description = "Make the target 1 where it is this value, and else 0.")
    private @Nullable String positive;

    @Option(
            names = "--categorical",
            split = FieldList.SEPARATOR,
            splitSynopsisLabel = ",",
            paramLabel = "COLUMN",
            description = "Make an indicator for each value of these columns, even if they hold numbers.")
    private List<String> categorical = new ArrayList<>();

    @Option(
            names = "--not-na",
            paramLabel = "VALUE",
            description = "A usual marker of missing cells that is a value in text, as in --not-na NA.")
    private List<String> notMissing = new ArrayList<>();

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            converter = DateFormName.class,
            description = "dmy, mdy or ymd, for a date that is read. Default: detected.")
    private @Nullable DateForm dateForm;

    @Option(
            names = "--missing",
            paramLabel = "POLICY",
            converter = PolicyName.class,
            description = "What a missing cell does: skip (its row; the default), zero or error.")
    private @Nullable MissingPolicy missing;

    /** Null unless the user gave it. */
    public @Nullable MissingPolicy missing() {
        return missing;
    }

    /**
     * All that the user said about the fields.
     *
     * @param modelOptions by name; some of them name fields, or bound the target
     * @throws BadInputException if the flags contradict each other, or an expression is malformed
     */
    public FeatureFlags flags(ColumnOptions columns, Map<String, ?> modelOptions) {
        List<String> clusters = fields(modelOptions, "cluster");
        if (clusters.size() > 1) {
            throw new BadInputException("--cluster takes one field. For a cluster of each pair, write a^b.");
        }
        List<String> offsets = fields(modelOptions, "offset");
        FeatureFlags flags = columns.flags().toBuilder()
                .formula(formula)
                .target(target)
                .where(where)
                .weight(weight)
                .time(time)
                .timeZone(timeZone)
                .positive(positive)
                .categorical(FieldList.unescaped(categorical))
                .notNa(notMissing)
                .dateForm(dateForm)
                .missing(missing == null ? MissingPolicy.SKIP : missing)
                .tags(fields(modelOptions, "tags"))
                .cluster(clusters.isEmpty() ? null : clusters.get(0))
                .absorb(fields(modelOptions, "absorb"))
                .offset(offsets.isEmpty() ? null : offsets.get(0))
                .family(TargetRange.ofFamily(modelOptions.get("family")))
                .build();
        if (where != null) {
            RowFilter.parse(where);
        }
        if (formula != null) {
            requireAlone(Formula.parse(formula), flags, modelOptions.get("intercept"));
        }
        return flags;
    }

    private static void requireAlone(Formula formula, FeatureFlags flags, @Nullable Object intercept) {
        if (flags.target() != null
                || !flags.columns().isEmpty()
                || !flags.ignored().isEmpty()
                || !flags.categorical().isEmpty()) {
            throw new BadInputException("--formula takes the place of --target, --columns, --ignore and --categorical."
                    + " Leave them out; y ~ . - id + C(zone) - zone does the work of all four.");
        }
        if (flags.positive() != null && formula.targetField() == null) {
            throw new BadInputException(
                    "--positive needs a left side that is one field. Leave it out, and write I(y == \"value\").");
        }
        // How categories are coded depends on the intercept.
        if (intercept != null && Boolean.parseBoolean(intercept.toString()) != formula.hasIntercept()) {
            throw new BadInputException(
                    "the formula says whether there is an intercept: - 1 takes it away. Leave out --intercept and --no-intercept.");
        }
    }

    private static List<String> fields(Map<String, ?> options, String name) {
        return isSet(options.get(name)) ? FieldList.split(String.valueOf(options.get(name))) : List.of();
    }

    private static boolean isSet(@Nullable Object value) {
        return value != null && !value.equals("none");
    }

    static final class PolicyName implements ITypeConverter<MissingPolicy> {
        @Override
        public MissingPolicy convert(String text) {
            return ColumnOptions.constant(MissingPolicy.values(), text);
        }
    }

    static final class DateFormName implements ITypeConverter<DateForm> {
        @Override
        public DateForm convert(String text) {
            return ColumnOptions.constant(DateForm.values(), text);
        }
    }

    static final class ZoneName implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                return ZoneId.of(text).getId();
            } catch (DateTimeException e) {
                throw new TypeConversionException("give a zone such as America/New_York, UTC or +02:00");
            }
        }
    }
}
