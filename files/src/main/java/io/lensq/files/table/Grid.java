package io.lensq.files.table;

import io.lensq.features.input.Delimiter;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Source;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines of cells among which a table has yet to be found. */
public interface Grid {
    Source source();

    /** Whether the cells depend on a delimiter. */
    boolean isDelimited();

    /**
     * The lines that have a filled cell.
     *
     * @param wanted the columns whose cells must be read, or null for a look at all of them
     */
    Lines open(ReadPurpose pass, Delimiter delimiter, @Nullable BitSet wanted);

    @Nullable
    FieldType type(int column);

    List<String> findings();
}
