package io.lensq.files.table;

import io.lensq.features.input.Line;

/**
 * How long a table's lines are.
 *
 * @param cells the usual length, with any empty cells at the end
 * @param filled the length without the cells that are always empty, which a line may have more or fewer of
 */
record Width(int cells, int filled) {
    boolean isComment(Line line) {
        return line.startsWith("#") && (line.isPlainlyComment() || !fits(line));
    }

    boolean fits(Line line) {
        return line.length() == cells || (line.filledLength() <= filled && line.length() >= filled);
    }
}
