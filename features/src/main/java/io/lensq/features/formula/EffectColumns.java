package io.lensq.features.formula;

import io.lensq.features.formula.expression.Cells;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The indicators of one effect, as {@code store=3} or {@code month^day=1^15}. Safe for several threads. */
final class EffectColumns {
    private final List<Variable.Category> parts;
    private final String name;
    private final Map<String, String> labels = new ConcurrentHashMap<>();

    EffectColumns(List<Variable.Category> parts) {
        this.parts = parts;
        name = parts.stream().map(Variable::name).collect(Collectors.joining("^"));
    }

    String name() {
        return name;
    }

    /** Null if a part is missing. */
    @Nullable
    String label(Cells cells) {
        String level = parts.size() == 1 ? parts.get(0).level().of(cells) : joinedLevels(cells);
        if (level == null) {
            return null;
        }
        String label = labels.get(level);
        if (label == null) {
            label = FormulaDesign.checked(name + "=" + level, parts.get(0).node());
            // An effect may have millions of levels, and the later ones are then spelled for each record.
            if (labels.size() < FormulaDesign.MAX_COLUMNS) {
                labels.put(level, label);
            }
        }
        return label;
    }

    private @Nullable String joinedLevels(Cells cells) {
        StringJoiner joined = new StringJoiner("^");
        for (Variable.Category part : parts) {
            String level = part.level().of(cells);
            if (level == null) {
                return null;
            }
            // Or the pairs (a^b, c) and (a, b^c) would be one level.
            joined.add(level.replace("\\", "\\\\").replace("^", "\\^"));
        }
        return joined.toString();
    }

    Collection<String> labels() {
        return labels.values();
    }
}
