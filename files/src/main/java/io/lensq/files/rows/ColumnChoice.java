package io.lensq.files.rows;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user named, as typed.
 *
 * @param features the only features, or empty for all that are not ignored
 */
public record ColumnChoice(
        @Nullable String target,
        @Nullable String id,
        List<String> features,
        List<String> ignored,
        List<String> categorical) {

    public static ColumnChoice ofTarget(@Nullable String target) {
        return new ColumnChoice(target, null, List.of(), List.of(), List.of());
    }

    public ColumnChoice withoutTarget() {
        return new ColumnChoice(null, id, features, ignored, categorical);
    }

    /** For a file to predict on, which need not have the target or the ignored columns of the file that was fitted. */
    public ColumnChoice forgiving(Predicate<String> exists) {
        List<String> unused = Stream.concat(Stream.ofNullable(target), ignored.stream())
                .filter(exists)
                .toList();
        return new ColumnChoice(null, id, features, unused, categorical);
    }

    public List<String> names() {
        return Stream.of(Stream.of(target, id), features.stream(), ignored.stream(), categorical.stream())
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .toList();
    }
}
