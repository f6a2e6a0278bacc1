package io.lensq.features.table;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column plays. It is stored as JSON, so the names here must stay.
 *
 * @param findings short phrases on what was detected and left out
 * @param hints sentences on what may not be what the user meant
 */
public record ColumnRoles(
        FeatureFlags flags,
        List<String> ids,
        List<Field> features,
        @Nullable Field target,
        @Nullable Field weight,
        List<String> findings,
        List<String> hints) {
    /** The names of all the columns that are read, each once. */
    public List<String> names() {
        Stream<String> read = Stream.concat(
                        features.stream(), Stream.of(target, weight).filter(Objects::nonNull))
                .map(Field::name);
        return Stream.concat(ids.stream(), read).distinct().toList();
    }

    public String toText() {
        return ColumnRolesText.write(this);
    }

    /** Throws {@link IllegalArgumentException} unless the text came from {@link #toText}. */
    public static ColumnRoles fromText(String text) {
        return ColumnRolesText.read(text);
    }
}
