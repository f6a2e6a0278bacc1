package io.lensq.features.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names with commas between them, as flags and options take them. A comma in a name is {@code \,}. */
public final class FieldList {
    /** Splits at commas, but not at one that has a backslash before it. */
    public static final String SEPARATOR = "(?<!\\\\),";

    private FieldList() {}

    public static List<String> split(String text) {
        return unescaped(List.of(text.split(SEPARATOR, -1)));
    }

    /** For names that are split already. */
    public static List<String> unescaped(List<String> names) {
        return names.stream().map(name -> name.replace("\\,", ",").strip()).toList();
    }

    public static String union(String one, String other) {
        return join(Stream.of(one, other)
                .flatMap(names -> split(names).stream())
                .distinct()
                .toList());
    }

    public static String join(List<String> names) {
        return names.stream().map(name -> name.replace(",", "\\,")).collect(Collectors.joining(","));
    }
}
