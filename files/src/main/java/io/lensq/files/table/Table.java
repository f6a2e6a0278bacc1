package io.lensq.files.table;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.Origin;
import io.lensq.features.table.BadCellException;
import io.lensq.features.table.Records;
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
    default void passOver(Line line, BadCellException cause) {
        throw error(line, cause);
    }

    /** The error for a cell of this line. */
    default BadInputException error(Line line, BadCellException cause) {
        return source().error(line.number(), cause.problem());
    }
}
