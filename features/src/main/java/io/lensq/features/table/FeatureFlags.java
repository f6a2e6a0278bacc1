package io.lensq.features.table;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.lensq.features.formula.syntax.Span;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.MissingMarkers;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the fields, with the names as typed. Start from {@link #builder()}. It is stored as JSON.
 * Release 1.1.0 refuses a name that it does not know, so the later flags are written only if they were given.
 *
 * @param ids the fields that together name a row
 * @param columns the only features, or empty for all that are not ignored
 * @param na further values that mark a missing cell
 * @param notNa usual markers that are values in a column of text
 * @param positive the value of the target that counts as 1, while any other counts as 0
 * @param family null for a target that may be any number
 */
public record FeatureFlags(
        @Nullable String target,
        @Nullable String weight,
        List<String> ids,
        List<String> columns,
        List<String> ignored,
        List<String> categorical,
        List<String> na,
        List<String> notNa,
        MissingPolicy missing,
        @Nullable String positive,
        @Nullable DateForm dateForm,
        @Nullable DecimalMark decimal,
        @JsonInclude(Include.NON_NULL) @Nullable String formula,
        @JsonInclude(Include.NON_NULL) @Nullable String where,
        @JsonInclude(Include.NON_NULL) @Nullable String time,
        @JsonInclude(Include.NON_NULL) @Nullable String timeZone,
        @JsonInclude(Include.NON_EMPTY) List<String> tags,
        @JsonInclude(Include.NON_NULL) @Nullable String cluster,
        @JsonInclude(Include.NON_EMPTY) List<String> absorb,
        @JsonInclude(Include.NON_NULL) @Nullable String offset,
        @JsonInclude(Include.NON_NULL) @Nullable TargetRange family) {

    public FeatureFlags {
        tags = requireNonNullElse(tags, List.of());
        absorb = requireNonNullElse(absorb, List.of());
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .target(target)
                .weight(weight)
                .ids(ids)
                .columns(columns)
                .ignored(ignored)
                .categorical(categorical)
                .na(na)
                .notNa(notNa)
                .missing(missing)
                .positive(positive)
                .dateForm(dateForm)
                .decimal(decimal)
                .formula(formula)
                .where(where)
                .time(time)
                .timeZone(timeZone)
                .tags(tags)
                .cluster(cluster)
                .absorb(absorb)
                .offset(offset)
                .family(family);
    }

    public MissingMarkers markers() {
        return new MissingMarkers(na, notNa);
    }

    public ZoneId zone() {
        return timeZone == null ? ZoneOffset.UTC : ZoneId.of(timeZone);
    }

    /** Every field that a flag of release 1.1.0 names. */
    public List<String> names() {
        return Stream.of(
                        Stream.of(target, weight),
                        ids.stream(),
                        columns.stream(),
                        ignored.stream(),
                        categorical.stream())
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether the two make the same row of a record under one formula, however it is spaced. */
    public boolean makesSameRowsAs(FeatureFlags other) {
        return ofRows().equals(other.ofRows());
    }

    private List<Object> ofRows() {
        Map<String, List<String>> newer = newerFlags();
        newer.computeIfPresent("--formula", (flag, given) -> List.of(Span.withoutSpaces(given.get(0))));
        return List.of(
                newer,
                Optional.ofNullable(weight),
                Optional.ofNullable(positive),
                Set.copyOf(na),
                Set.copyOf(notNa),
                missing == MissingPolicy.ZERO);
    }

    /** Whether a flag was given that release 1.1.0 lacks. */
    public boolean usesNewerFlags() {
        return family != null || !newerFlags().isEmpty();
    }

    /** Such flags, with their values. The family is not among them, since it changes no row. */
    public Map<String, List<String>> newerFlags() {
        Map<String, List<String>> given = new TreeMap<>();
        given.put("--formula", Stream.ofNullable(formula).toList());
        given.put("--where", Stream.ofNullable(where).toList());
        given.put("--time", Stream.ofNullable(time).toList());
        given.put("--time-zone", Stream.ofNullable(timeZone).toList());
        given.put("--tags", tags.stream().sorted().toList());
        given.put("--cluster", Stream.ofNullable(cluster).toList());
        given.put("--absorb", absorb.stream().sorted().toList());
        given.put("--offset", Stream.ofNullable(offset).toList());
        given.values().removeIf(List::isEmpty);
        return given;
    }

    /** For a later load with a model's formula: these flags, and the model's own where they say nothing. */
    public FeatureFlags orElse(FeatureFlags stored) {
        return toBuilder()
                .formula(stored.formula)
                .weight(weight != null ? weight : stored.weight)
                .na(na.isEmpty() ? stored.na : na)
                .notNa(notNa.isEmpty() ? stored.notNa : notNa)
                .missing(missing != MissingPolicy.SKIP ? missing : stored.missing)
                .positive(positive != null ? positive : stored.positive)
                .where(where != null ? where : stored.where)
                .time(time != null ? time : stored.time)
                .timeZone(stored.timeZone)
                .tags(tags.isEmpty() ? stored.tags : tags)
                .cluster(cluster != null ? cluster : stored.cluster)
                .absorb(absorb.isEmpty() ? stored.absorb : absorb)
                .offset(offset != null ? offset : stored.offset)
                .family(family != null ? family : stored.family)
                .build();
    }

    /** For a file to predict on, which need not have the target, the weight or the ignored columns. */
    public FeatureFlags forPrediction(Predicate<String> exists) {
        List<String> unused = Stream.concat(Stream.of(target, weight), ignored.stream())
                .filter(Objects::nonNull)
                .filter(exists)
                .toList();
        return toBuilder()
                .target(null)
                .weight(null)
                .formula(null)
                .time(null)
                .ignored(unused)
                .build();
    }

    /** Starts with no flag given. */
    public static final class Builder {
        private @Nullable String target;
        private @Nullable String weight;
        private List<String> ids = List.of();
        private List<String> columns = List.of();
        private List<String> ignored = List.of();
        private List<String> categorical = List.of();
        private List<String> na = List.of();
        private List<String> notNa = List.of();
        private MissingPolicy missing = MissingPolicy.SKIP;
        private @Nullable String positive;
        private @Nullable DateForm dateForm;
        private @Nullable DecimalMark decimal;
        private @Nullable String formula;
        private @Nullable String where;
        private @Nullable String time;
        private @Nullable String timeZone;
        private List<String> tags = List.of();
        private @Nullable String cluster;
        private List<String> absorb = List.of();
        private @Nullable String offset;
        private @Nullable TargetRange family;

        private Builder() {}

        public Builder target(@Nullable String value) {
            target = value;
            return this;
        }

        public Builder weight(@Nullable String value) {
            weight = value;
            return this;
        }

        public Builder ids(List<String> value) {
            ids = List.copyOf(value);
            return this;
        }

        public Builder columns(List<String> value) {
            columns = List.copyOf(value);
            return this;
        }

        public Builder ignored(List<String> value) {
            ignored = List.copyOf(value);
            return this;
        }

        public Builder categorical(List<String> value) {
            categorical = List.copyOf(value);
            return this;
        }

        public Builder na(List<String> value) {
            na = List.copyOf(value);
            return this;
        }

        public Builder notNa(List<String> value) {
            notNa = List.copyOf(value);
            return this;
        }

        public Builder missing(MissingPolicy value) {
            missing = value;
            return this;
        }

        public Builder positive(@Nullable String value) {
            positive = value;
            return this;
        }

        public Builder dateForm(@Nullable DateForm value) {
            dateForm = value;
            return this;
        }

        public Builder decimal(@Nullable DecimalMark value) {
            decimal = value;
            return this;
        }

        public Builder formula(@Nullable String value) {
            formula = value;
            return this;
        }

        public Builder where(@Nullable String value) {
            where = value;
            return this;
        }

        public Builder time(@Nullable String value) {
            time = value;
            return this;
        }

        public Builder timeZone(@Nullable String value) {
            timeZone = value;
            return this;
        }

        public Builder tags(List<String> value) {
            tags = List.copyOf(value);
            return this;
        }

        public Builder cluster(@Nullable String value) {
            cluster = value;
            return this;
        }

        public Builder absorb(List<String> value) {
            absorb = List.copyOf(value);
            return this;
        }

        public Builder offset(@Nullable String value) {
            offset = value;
            return this;
        }

        public Builder family(@Nullable TargetRange value) {
            family = value;
            return this;
        }

        public FeatureFlags build() {
            return new FeatureFlags(
                    target,
                    weight,
                    ids,
                    columns,
                    ignored,
                    categorical,
                    na,
                    notNa,
                    missing,
                    positive,
                    dateForm,
                    decimal,
                    formula,
                    where,
                    time,
                    timeZone,
                    tags,
                    cluster,
                    absorb,
                    offset,
                    family);
        }
    }
}
