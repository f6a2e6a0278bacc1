package io.lensq.features.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that {@code --absorb}, {@code --cluster} and {@code --tags} name, and the options that say so. */
final class TagChooser {
    private final ColumnNames names;
    private final Map<String, List<Integer>> columnsByLabel = new LinkedHashMap<>();
    private final List<String> absorbed;
    private final List<String> clusters;
    private final List<String> tags;

    TagChooser(ColumnNames names, FeatureFlags flags) {
        this.names = names;
        absorbed = find(flags.absorb(), "--absorb");
        clusters = find(Stream.ofNullable(flags.cluster()).toList(), "--cluster");
        tags = find(flags.tags(), "--tags");
    }

    private List<String> find(List<String> given, String flag) {
        List<String> labels = new ArrayList<>();
        for (String name : given) {
            if (!names.has(name) && name.indexOf('=') > 0) {
                // One indicator of a feature, such as arm=a.
                labels.add(name);
                continue;
            }
            List<Integer> columns = (names.has(name) ? Stream.of(name) : Arrays.stream(name.split("\\^", -1)))
                    .map(part -> names.findSingle(part, flag))
                    .toList();
            String label = columns.stream().map(names::label).collect(Collectors.joining("^"));
            columnsByLabel.put(label, columns);
            labels.add(label);
        }
        return labels;
    }

    /** All that the tags read. */
    IntStream columns() {
        return columnsByLabel.values().stream().flatMap(List::stream).mapToInt(Integer::intValue);
    }

    /** Those that are a tag by themselves, and not only a half of a pair. */
    IntStream ownColumns() {
        return columnsByLabel.values().stream()
                .filter(columns -> columns.size() == 1)
                .mapToInt(columns -> columns.get(0));
    }

    /** A field that has its levels among the features already is not stored a second time. */
    List<Tag> choose(Predicate<String> isFeature) {
        return columnsByLabel.entrySet().stream()
                .filter(tag -> !isFeature.test(tag.getKey()))
                .map(tag -> new Tag(
                        tag.getKey(),
                        tag.getValue().stream().map(names::label).toList(),
                        absorbed.contains(tag.getKey())))
                .toList();
    }

    /** The model options, by name. The effects are those of a formula. */
    Map<String, String> options(List<String> effects, Predicate<String> isFeature) {
        List<String> allAbsorbed =
                Stream.concat(effects.stream(), absorbed.stream()).distinct().toList();
        // As a tag, a field that one solve does not absorb is left out, and does not turn into features.
        List<String> allTags = Stream.of(tags, clusters, allAbsorbed)
                .flatMap(List::stream)
                .filter(isFeature.negate())
                .distinct()
                .toList();
        Map<String, String> options = new TreeMap<>();
        options.put("absorb", FieldList.join(allAbsorbed));
        options.put("cluster", FieldList.join(clusters));
        options.put("tags", FieldList.join(allTags));
        options.values().removeIf(String::isEmpty);
        return options;
    }
}
