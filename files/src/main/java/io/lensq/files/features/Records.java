package io.lensq.files.features;

import io.lensq.files.input.DecimalMark;
import io.lensq.files.input.Delimiter;
import io.lensq.files.input.Line;
import io.lensq.files.input.Origin;
import io.lensq.files.input.Pass;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cells under named columns, from which features are chosen: a table, or a topic's first records. */
public interface Records {
    Origin origin();

    ColumnNames names();

    /** Only the cells of the wanted columns are sure to be read. */
    void forEachLine(Pass pass, BitSet wanted, Consumer<Line> sink);

    /** What the format says of the column, if anything. Asked after the first pass. */
    @Nullable
    FieldType type(int column);

    /** Null unless the cells come from delimited text, whose columns all share one decimal mark. */
    @Nullable
    Delimiter delimiter();

    /** The decimal mark, if the user gave it. */
    @Nullable
    DecimalMark decimal();
}
