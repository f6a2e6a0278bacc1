package io.lensq.files.table;

import io.lensq.files.features.BadCellException;
import io.lensq.files.features.Records;
import io.lensq.files.input.BadFileException;
import io.lensq.files.input.DecimalMark;
import io.lensq.files.input.Delimiter;
import io.lensq.files.input.Line;
import io.lensq.files.input.Origin;
import io.lensq.files.input.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's cells under named columns, in any format. Each cell is spelt as it would be in a CSV file. */
public interface Table extends Records {
    Source source();

    TableHints hints();

    /** What was detected and passed over, as short phrases. Complete after the first pass. */
    List<String> findings();

    @Override
    default Origin origin() {
        return source();
    }

    @Override
    default @Nullable Delimiter delimiter() {
        return null;
    }

    @Override
    default @Nullable DecimalMark decimal() {
        return hints().decimal();
    }

    /** The error for a cell of this line. */
    default BadFileException error(Line line, BadCellException cause) {
        return source().error(line.number(), cause.problem());
    }
}
