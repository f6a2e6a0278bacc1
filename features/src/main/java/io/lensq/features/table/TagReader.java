package io.lensq.features.table;

import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Gives the column {@code field=value} of one tag. Safe for several threads. */
final class TagReader {
    private final Tag tag;
    private final int[] positions;
    private final MissingMarkers markers;
    private final Categories levels;

    TagReader(Tag tag, ToIntFunction<String> position, MissingMarkers markers, UnaryOperator<String> accepted) {
        this.tag = tag;
        this.markers = markers;
        positions = tag.names().stream().mapToInt(position).toArray();
        levels = new Categories(tag.label(), accepted);
    }

    Tag tag() {
        return tag;
    }

    boolean isMissing(Line line) {
        for (int position : positions) {
            if (markers.marks(line.cell(position))) {
                return true;
            }
        }
        return false;
    }

    /** Only for a line in which the tag is not missing. Throws {@link BadCellException}. */
    String label(Line line) {
        String level = level(line, 0);
        for (int i = 1; i < positions.length; i++) {
            level = level + "^" + level(line, i);
        }
        return levels.label(level);
    }

    private String level(Line line, int part) {
        String level = Categories.level(line.cell(positions[part]), tag.names().get(part));
        // Escaped, so that the pairs (a^b, c) and (a, b^c) stay apart.
        return positions.length == 1 ? level : level.replace("\\", "\\\\").replace("^", "\\^");
    }
}
