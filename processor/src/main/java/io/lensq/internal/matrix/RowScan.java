package io.lensq.internal.matrix;

import io.lensq.common.Label;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A resumable scan of one shard's rows of a model. Only rows that take part are seen. Rows may change between two calls,
 * and each is seen as it is when its turn comes.
 */
public interface RowScan {
    /**
     * Visits the rows after a cursor, or from the first if that is null, until {@code stop} says so after a row.
     *
     * @return the cursor to go on from; null at the end
     */
    @Nullable
    Label scan(@Nullable Label after, BooleanSupplier stop, Consumer<Row> visitor);

    /** The row, or null if it takes no part. */
    @Nullable
    Row find(Label row);

    /** Whether a scan that has reached the cursor has passed the row. */
    boolean hasPassed(Label cursor, Label row);
}
