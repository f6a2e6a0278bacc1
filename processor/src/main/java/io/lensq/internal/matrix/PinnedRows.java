package io.lensq.internal.matrix;

import io.lensq.common.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Length-square access to rows as they were when {@link Matrix#pinRows} first returned them, whatever has changed since.
 * Each answer lists the rows in the order asked. A call is a round trip to the shards, so ask in batches.
 */
public interface PinnedRows {
    /** Reads the rows whole. */
    List<SparseVector> read(List<Label> rows);

    /** Each row's first entries after a column, or from its first if that is null. */
    List<SparseVector> readAfter(List<Label> rows, @Nullable Label column, int limit);

    /** Each row's non-zero entries among the given columns, which may repeat and come in any order. */
    List<SparseVector> fetch(List<Label> rows, List<Label> columns);

    /**
     * From row {@code i}, {@code counts[i]} independent draws of an entry by its square, in the order drawn. A row of
     * length 0 gives none.
     */
    List<List<Entry>> drawEntries(List<Label> rows, int[] counts, long seed);

    /** The same, but each non-zero entry of a row is as likely as any other. */
    List<List<Entry>> drawEntriesUniformly(List<Label> rows, int[] counts, long seed);
}
