package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Label;
import io.lensq.features.table.ColumnProfile.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each column its part: target, weight, id, feature, or none. It makes one choice, from one pass. */
public final class FeatureChooser {
    public static final String FEATURE_REMEDY = ", or --categorical or --ignore for the column";

    private static final int NONE = -1;

    private final Records records;
    private final ColumnNames names;
    private final FeatureFlags flags;
    private final int target;
    private final int weight;
    private final int time;
    private final int offset;
    private final List<Integer> ids;
    private final TagChooser tags;
    private final BitSet requested;
    private final BitSet categorical;
    private final BitSet candidates = new BitSet();
    private final List<Field> chosen = new ArrayList<>();

    private final Map<String, List<String>> leftOutByReason = new LinkedHashMap<>();
    private final Survey survey;
    private final @Nullable FilterChooser filter;

    public FeatureChooser(Records records, FeatureFlags flags) {
        this.records = records;
        this.flags = flags;
        names = records.names();
        target = flags.target() == null ? NONE : names.findSingle(flags.target(), "--target");
        weight = flags.weight() == null ? NONE : names.findSingle(flags.weight(), "--weight");
        time = flags.time() == null ? NONE : names.findSingle(flags.time(), "--time");
        offset = flags.offset() == null ? NONE : names.findSingle(flags.offset(), "--offset");
        tags = new TagChooser(names, flags);
        ids = flags.ids().stream().map(id -> names.findSingle(id, "--id")).toList();
        if (weight != NONE && weight == target) {
            throw records.origin().error("--weight and --target name the same column. Name two different ones.");
        }
        requested = names.findAll(flags.columns(), "--columns");
        categorical = names.findAll(flags.categorical(), "--categorical");
        BitSet ignored = names.findAll(flags.ignored(), "--ignore");
        // These have a part of their own, and are features only if a flag says so.
        BitSet taken = new BitSet();
        IntStream.concat(tags.ownColumns(), IntStream.of(time).filter(column -> column != NONE))
                .forEach(taken::set);
        taken.andNot(categorical);
        for (int column = 0; column < names.size(); column++) {
            boolean wanted = requested.isEmpty() ? column != weight && !taken.get(column) : requested.get(column);
            candidates.set(
                    column,
                    wanted && !ignored.get(column) && column != target && column != offset && !ids.contains(column));
        }
        survey = new Survey(records, flags);
        filter = flags.where() == null ? null : new FilterChooser(flags.where(), records, survey, flags.zone());
    }

    /**
     * The roles for a model: by its formula, or else by the rules for a table.
     *
     * @param earlier the same formula as the model has stored it, if it has
     */
    public ColumnRoles toFit(@Nullable StoredExpression earlier) {
        if (flags.formula() == null) {
            return byKind(true);
        }
        FormulaChooser formula = new FormulaChooser(records, survey, flags, earlier);
        candidates.stream()
                .filter(column -> !formula.mayAdd(column))
                .boxed()
                .toList()
                .forEach(candidates::clear);
        scan(candidates, candidates);
        candidates.stream().forEach(column -> addByKind(column, true));
        StoredExpression bound =
                formula.choose(chosen.stream().map(Field::label).toList());
        chosen.stream()
                .filter(field -> !field.makesIndicators() && formula.hasColumnsOf(field.label()))
                .forEach(field -> doubt(field.label(), "write . - " + field.label()));
        chosen.clear();
        if (offset != NONE && (formula.offsetLabel() != null || formula.hasColumnsOf(names.label(offset)))) {
            throw records.origin()
                    .error(
                            "--offset names a second offset, or a term of the formula. Write it into the formula, as offset(x).");
        }
        Map<String, String> options = tags.options(formula.absorbed(), formula::hasColumnsOf);
        if (formula.offsetLabel() != null) {
            options.put("offset", FieldList.join(List.of(formula.offsetLabel())));
        }
        ColumnRoles others = choice(options, formula::hasColumnsOf);
        return others.withFormula(formula.learn(bound, others, survey::hint), survey.hints());
    }

    /** Takes each column for what it holds. */
    public ColumnRoles byKind(boolean withIndicators) {
        scan(candidates, requested);
        candidates.stream().forEach(column -> addByKind(column, withIndicators));
        // Refused here, as the next pass would look at every gap of every row.
        if (withIndicators && flags.missing() != MissingPolicy.ZERO && survey.noLineFills(chosen.size())) {
            throw records.origin()
                    .error("every row has a missing cell, as none has all " + chosen.size()
                            + " features. Name some with --columns, or pass --missing zero.");
        }
        return choice();
    }

    /** A choice with no features. */
    public ColumnRoles targetOnly() {
        scan(new BitSet(), new BitSet());
        return choice();
    }

    /** Takes the columns that the model knows, and reads them as they were read when it was fitted. */
    public ColumnRoles forModel(ModelColumns model) {
        BitSet dated = (BitSet) requested.clone();
        candidates.stream()
                .filter(column -> model.encoding(model.spelling(column, names)) instanceof ColumnEncoding.Days)
                .forEach(dated::set);
        scan(candidates, dated);
        for (int column : candidates.stream().toArray()) {
            String name = model.spelling(column, names);
            if (model.hasColumn(name) && !names.isUnnamed(column)) {
                addAsFitted(column, name, model);
            } else if (model.hasIndicators(name)) {
                add(column, name, new ColumnEncoding.Indicators());
            } else if (!model.isComplete() && model.encoding(name) != null) {
                addAsFitted(column, name, model);
            } else if (!model.isComplete()) {
                addByKind(column, true);
            } else if (!names.isUnnamed(column)) {
                leaveOut(column, "not in the model");
            }
        }
        return choice();
    }

    private void addAsFitted(int column, String name, ModelColumns model) {
        ColumnEncoding fitted = model.encoding(name);
        ColumnEncoding found = survey.asFitted(column, fitted, model.decimal());
        if (fitted == null
                && found instanceof ColumnEncoding.Numbers numbers
                && !numbers.unit().isEmpty()) {
            survey.hint("column " + names.label(column) + " is in " + numbers.unit()
                    + ", and the model knows no unit for it. Check that it was fitted in the same.");
        }
        add(column, name, found);
    }

    private void scan(BitSet features, BitSet dated) {
        features.stream().forEach(column -> {
            survey.include(column);
            if (dated.get(column)) {
                survey.includeDates(column);
            }
        });
        IntStream.of(target, weight, offset).filter(column -> column != NONE).forEach(survey::include);
        if (time != NONE) {
            survey.includeTimes(time);
        }
        ids.forEach(survey::keep);
        tags.columns().forEach(survey::keep);
        survey.scan();
    }

    private void addByKind(int column, boolean withIndicators) {
        Kind kind = survey.kind(column);
        String label = names.label(column);
        boolean asked = requested.get(column);
        if (categorical.get(column) && kind != Kind.OTHER) {
            addIndicators(column);
        } else if (names.isUnnamed(column) && !asked) {
            if (kind != Kind.EMPTY) {
                leaveOut(column, "no name in the header");
            }
        } else if (kind == Kind.CATEGORIES && withIndicators) {
            if (!asked && flags.missing() == MissingPolicy.SKIP && survey.isMostlyEmpty(column)) {
                leaveOut(column, "text that most rows lack; --categorical takes it");
            } else {
                addIndicators(column);
            }
        } else if (kind == Kind.OTHER) {
            if (asked || categorical.get(column)) {
                throw records.origin()
                        .error("column " + label
                                + " holds lists, bytes or times of day, which cannot be a feature. Leave it out.");
            }
            leaveOut(column, "lists, bytes or times of day");
        } else if (kind == Kind.DATES && asked && withIndicators) {
            add(column, label, survey.days(column, null));
        } else if (kind == Kind.EMPTY && asked && withIndicators && records.type(column) == FieldType.TEXT) {
            addIndicators(column);
        } else if (kind == Kind.NUMBERS || asked) {
            add(column, label, survey.numbers(column, null));
            if (!asked && withIndicators && flags.formula() == null) {
                doubt(label, "pass --ignore " + label);
            }
        } else {
            leaveOut(
                    column,
                    kind == Kind.EMPTY
                            ? "empty"
                            : kind == Kind.DATES ? "dates or times" : kind == Kind.FREE_TEXT ? "free text" : "text");
        }
    }

    /** For a column of numbers that became a feature unasked. */
    private void doubt(String label, String remedy) {
        ColumnProfile profile = survey.profile(names.position(label));
        if (profile.looksLikeId()) {
            survey.hint("column " + label + " seems to number the rows, yet it is a feature. If it is no measurement, "
                    + remedy + ".");
        } else if (profile.looksLikeEpochTimes()) {
            survey.hint("column " + label
                    + " seems to hold times as numbers since 1970, yet it is a feature. Unless you want a trend, "
                    + remedy + ".");
        }
    }

    private void addIndicators(int column) {
        add(column, names.label(column), new ColumnEncoding.Indicators());
        survey.lookAtLevels(column);
    }

    private void add(int column, String label, ColumnEncoding encoding) {
        try {
            Label.of(label);
        } catch (IllegalArgumentException e) {
            throw records.origin().error(quote(label) + " cannot be a label: " + e.getMessage() + ".");
        }
        chosen.add(new Field(names.label(column), label, encoding));
    }

    private void leaveOut(int column, String reason) {
        leftOutByReason
                .computeIfAbsent(reason, key -> new ArrayList<>())
                .add((names.isUnnamed(column) ? "column " : "") + names.label(column));
    }

    private ColumnRoles choice() {
        Set<String> features = chosen.stream().map(Field::label).collect(Collectors.toSet());
        return choice(tags.options(List.of(), features::contains), features::contains);
    }

    private ColumnRoles choice(Map<String, String> options, Predicate<String> isFeature) {
        StoredExpression where = filter == null ? null : filter.choose();
        Field targetField = target == NONE ? null : field(target, survey.target(target));
        Field weightField = weight == NONE ? null : field(weight, survey.numbers(weight, null));
        TimeField timeField = time == NONE ? null : new TimeField(names.label(time), survey.times(time, null));
        if (offset != NONE) {
            add(offset, names.label(offset), survey.numbers(offset, null));
            options.put("offset", FieldList.join(List.of(names.label(offset))));
        }
        List<String> findings = new ArrayList<>(survey.findings());
        if (timeField != null) {
            findings.add("times from " + timeField.name());
        }
        if (weightField != null) {
            findings.add("weights from " + weightField.label());
        }
        if (!names.repeated().isEmpty()) {
            findings.add("added .1, .2 and so on to the repeated names " + list(names.repeated()));
        }
        List<String> expanded =
                chosen.stream().filter(Field::makesIndicators).map(Field::label).toList();
        if (!expanded.isEmpty()) {
            findings.add("indicators for " + list(expanded));
        }
        leftOutByReason.forEach((reason, columns) -> findings.add("left out " + list(columns) + " (" + reason + ")"));
        return new ColumnRoles(
                flags,
                ids.stream().map(names::label).toList(),
                List.copyOf(chosen),
                targetField,
                weightField,
                List.copyOf(findings),
                survey.hints(),
                tags.choose(isFeature),
                timeField,
                options,
                null,
                where);
    }

    private Field field(int column, ColumnEncoding encoding) {
        return new Field(names.label(column), names.label(column), encoding);
    }
}
