package io.lensq.features.formula;

import io.lensq.features.formula.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The form of one term's labels: the name of each variable, then its level or its column of a curve, with colons between. */
final class LabelPattern {
    /** With no data at hand, a field by itself may be a number or a category. */
    private record Part(String name, boolean isCurve, boolean needsLevel, List<String> intervals) {}

    private final List<Part> parts = new ArrayList<>();

    LabelPattern(List<Node> variables) {
        for (Node node : variables) {
            List<String> intervals = Variables.subject(node) instanceof Node.Call call && call.calls("cut")
                    ? new Intervals(call).levels()
                    : List.of();
            parts.add(new Part(
                    Variables.name(node),
                    node.calls("poly") || node.calls("ns"),
                    Variables.isFactor(node) || !intervals.isEmpty(),
                    intervals));
        }
    }

    LabelPattern(String label) {
        parts.add(new Part(label, false, false, List.of()));
    }

    boolean isInteraction() {
        return parts.size() > 1;
    }

    long explicitCategories() {
        return parts.stream().filter(Part::needsLevel).count();
    }

    /** What a label of this form is sorted by: its levels, but the position of an interval. */
    List<String> sortKeys(String label) {
        String[] values = Objects.requireNonNull(match(label));
        return IntStream.range(0, values.length)
                .mapToObj(i -> parts.get(i).intervals().isEmpty()
                        ? values[i]
                        : Integer.toString(parts.get(i).intervals().indexOf(values[i])))
                .toList();
    }

    /** For a label of this form: whether it has a level of each variable, so that its column holds only 0 and 1. */
    boolean isIndicator(String label) {
        return parts.stream().noneMatch(Part::isCurve)
                && Arrays.stream(Objects.requireNonNull(match(label))).noneMatch(String::isEmpty);
    }

    /** For a label of this form. The levels are under the names of their categories. */
    boolean hasAnyOf(Map<String, String> levels, String label) {
        String[] values = Objects.requireNonNull(match(label));
        return IntStream.range(0, values.length)
                .anyMatch(i -> values[i].equals(levels.get(parts.get(i).name())));
    }

    /** What the label adds to each name, or null if it is not of this form. */
    String @Nullable [] match(String label) {
        if (!label.startsWith(parts.get(0).name())) {
            return null;
        }
        String[] values = new String[parts.size()];
        return match(label + ":", 0, 0, values, new HashSet<>()) ? values : null;
    }

    /** A level may hold colons, so each is tried as its end. Remembering the failures keeps that from taking exponential time. */
    private boolean match(String closed, int start, int index, String[] values, Set<List<Integer>> tried) {
        if (index == parts.size()) {
            return start == closed.length();
        }
        Part part = parts.get(index);
        if (!closed.startsWith(part.name(), start) || !tried.add(List.of(start, index))) {
            return false;
        }
        int afterName = start + part.name().length();
        for (int end = closed.indexOf(':', afterName); end >= 0; end = closed.indexOf(':', end + 1)) {
            String added = closed.substring(afterName, end);
            boolean isLevel = !part.isCurve() && added.startsWith("=");
            boolean fits = isLevel
                    || (part.isCurve()
                            ? added.chars().allMatch(Character::isDigit)
                            : added.isEmpty() && !part.needsLevel());
            if (fits && match(closed, end + 1, index + 1, values, tried)) {
                values[index] = isLevel ? added.substring(1) : added;
                return true;
            }
        }
        return false;
    }
}
