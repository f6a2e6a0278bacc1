package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.MissingMarkers;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the fields, with the names as typed. Start from {@link #builder()}.
 *
 * @param ids the fields that together name a row
 * @param columns the only features, or empty for all that are not ignored
 * @param na further values that mark a missing cell
 * @param notNa usual markers that are values in a column of text
 * @param positive the value of the target that counts as 1, while any other counts as 0
 * @param decimal for a topic's numbers that come as text; a file has it among the hints for its layout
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
        @Nullable DecimalMark decimal) {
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
                .decimal(decimal);
    }

    public MissingMarkers markers() {
        return new MissingMarkers(na, notNa);
    }

    /** Every field that a flag names. */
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

    /** For a file to predict on, which need not have the target, the weight or the ignored columns. */
    public FeatureFlags forPrediction(Predicate<String> exists) {
        List<String> unused = Stream.concat(Stream.of(target, weight), ignored.stream())
                .filter(Objects::nonNull)
                .filter(exists)
                .toList();
        return toBuilder().target(null).weight(null).ignored(unused).build();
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
                    decimal);
        }
    }
}
