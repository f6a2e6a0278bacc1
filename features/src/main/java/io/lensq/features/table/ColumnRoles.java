package io.lensq.features.table;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column plays: the data of a definition of features. It is stored as JSON, so the names here must
 * stay. What release 1.1.0 lacks is written only if it is used.
 *
 * @param features the columns that are taken as they are, which under a formula is at most the one of {@code --offset}
 * @param findings short phrases on what was detected and left out
 * @param hints sentences on what may not be what the user meant
 * @param options the model options that must go with such rows
 */
public record ColumnRoles(
        FeatureFlags flags,
        List<String> ids,
        List<Field> features,
        @Nullable Field target,
        @Nullable Field weight,
        List<String> findings,
        List<String> hints,
        @JsonInclude(Include.NON_EMPTY) List<Tag> tags,
        @JsonInclude(Include.NON_NULL) @Nullable TimeField time,
        @JsonInclude(Include.NON_EMPTY) Map<String, String> options,
        @JsonInclude(Include.NON_NULL) @Nullable StoredExpression formula,
        @JsonInclude(Include.NON_NULL) @Nullable StoredExpression where) {

    public ColumnRoles {
        tags = requireNonNullElse(tags, List.of());
        options = requireNonNullElse(options, Map.of());
    }

    /** The names of all the columns that are read, each once. A follower stores cells in this order. */
    public List<String> names() {
        return Stream.of(
                        ids.stream(),
                        features.stream().map(Field::name),
                        Stream.of(target, weight).filter(Objects::nonNull).map(Field::name),
                        tags.stream().flatMap(tag -> tag.names().stream()),
                        Stream.ofNullable(time).map(TimeField::name),
                        expressions().flatMap(StoredExpression::names))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Those that a prediction needs. */
    public List<String> predictorNames() {
        return Stream.of(
                        features.stream().map(Field::name),
                        Stream.ofNullable(formula).flatMap(StoredExpression::predictorNames),
                        tags.stream().filter(Tag::absorbed).flatMap(tag -> tag.names().stream()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The columns that have an encoding. */
    public List<Field> fields() {
        return Stream.of(
                        features.stream(),
                        Stream.of(target, weight).filter(Objects::nonNull),
                        expressions()
                                .flatMap(expression -> expression.fields().stream())
                                .map(ExpressionField::field))
                .flatMap(fields -> fields)
                .toList();
    }

    private Stream<StoredExpression> expressions() {
        return Stream.of(formula, where).filter(Objects::nonNull);
    }

    ColumnRoles withFormula(StoredExpression learnt, List<String> allHints) {
        return new ColumnRoles(
                flags, ids, features, target, weight, findings, allHints, tags, time, options, learnt, where);
    }

    public ColumnRoles withFlags(FeatureFlags other) {
        return new ColumnRoles(
                other, ids, features, target, weight, findings, hints, tags, time, options, formula, where);
    }

    /**
     * What a prediction from this model must read. A later load or option may have taken a feature out of the model, or
     * given effects to a tag.
     */
    public ColumnRoles forModel(Predicate<String> hasColumn, Predicate<String> hasLevels) {
        List<Field> used = features.stream()
                .filter(field -> hasColumn.test(field.label()) || hasLevels.test(field.label()))
                .toList();
        List<Tag> effects = tags.stream()
                .filter(tag -> hasLevels.test(tag.label()))
                .map(tag -> new Tag(tag.label(), tag.names(), true))
                .toList();
        return new ColumnRoles(
                flags, ids, used, target, weight, findings, hints, effects, time, options, formula, where);
    }

    /** With the features of an earlier load that this one lacks, since rows of that load may stay. */
    public ColumnRoles over(ColumnRoles earlier) {
        Map<String, Field> allFeatures = new LinkedHashMap<>();
        // A file of corrections may well have no cell with the column's unit.
        Stream.concat(earlier.features.stream(), features.stream())
                .forEach(field -> allFeatures.merge(
                        field.label(),
                        field,
                        (old, now) ->
                                now.unit().isEmpty() && !old.unit().isEmpty() && !now.makesIndicators() ? old : now));
        Map<String, Tag> allTags = new LinkedHashMap<>();
        Stream.concat(earlier.tags.stream(), tags.stream()).forEach(tag -> allTags.put(tag.label(), tag));
        allTags.keySet().removeAll(allFeatures.keySet());
        Map<String, String> allOptions = new TreeMap<>(earlier.options);
        // A tag that left the option would turn into features.
        options.forEach((name, value) ->
                allOptions.merge(name, value, (old, now) -> name.equals("tags") ? FieldList.union(old, now) : now));
        allOptions.keySet().retainAll(options.keySet());
        return new ColumnRoles(
                flags,
                ids,
                List.copyOf(allFeatures.values()),
                target,
                weight,
                findings,
                hints,
                List.copyOf(allTags.values()),
                time,
                allOptions,
                formula,
                where);
    }

    /** Without what only the one who chose them needs to see. */
    public ColumnRoles withoutNotes() {
        FeatureFlags lasting = flags.toBuilder()
                .ids(List.of())
                .columns(List.of())
                .ignored(List.of())
                .categorical(List.of())
                .build();
        return new ColumnRoles(
                lasting, List.of(), features, target, weight, List.of(), List.of(), tags, time, options, formula,
                where);
    }

    /** The same roles for columns of other names. The labels stay. */
    public ColumnRoles renamed(UnaryOperator<String> name) {
        return new ColumnRoles(
                flags,
                ids.stream().map(name).toList(),
                features.stream().map(field -> field.renamed(name)).toList(),
                target == null ? null : target.renamed(name),
                weight == null ? null : weight.renamed(name),
                findings,
                hints,
                tags.stream()
                        .map(tag -> new Tag(
                                tag.label(), tag.names().stream().map(name).toList(), tag.absorbed()))
                        .toList(),
                time == null ? null : new TimeField(name.apply(time.name()), time.form()),
                options,
                formula == null ? null : formula.withFields(field -> field.renamed(name)),
                where == null ? null : where.withFields(field -> field.renamed(name)));
    }
}
