package io.lensq.features.table;

import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.Origin;
import io.lensq.features.input.ReadPurpose;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cells under named columns, from which features are chosen: a table, or a topic's first records. */
public interface Records {
    Origin origin();

    ColumnNames names();

    /** Only the cells of the wanted columns are sure to be read. */
    void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink);

    /** What the format says of the column, if anything. Asked after the first pass. */
    @Nullable
    FieldType type(int column);

    /** Null unless the cells come from delimited text, whose columns all share one decimal mark. */
    @Nullable
    Delimiter delimiter();

    /** Hears of a line that a formula cannot learn from. A topic's record becomes a dead letter later, while a file is refused. */
    default void passOver(Line line, BadCellException cause) {}

    /** Whether the column's times have no zone, although they are spelt with a Z. */
    default boolean hasLocalTimes(int column) {
        return false;
    }
}
