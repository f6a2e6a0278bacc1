package io.lensq.internal.matrix;

import java.util.List;

/**
 * The paper's sample-and-query access to {@code Ax ≈ b}, for the length of one solve. Only rows with a target are seen,
 * and lists of them come in label order.
 *
 * <p>Updates go on between calls, so a later answer may disagree with the census, and may be empty. Each {@link Drawn}
 * carries the probability that really applied to it.
 */
public interface Matrix extends PinnedRows {
    /** The totals at the start of the solve. Costs nothing after the first call. */
    Census census();

    List<Row> readAll();

    /** Makes independent draws and reads each distinct row whole, in one round trip. */
    List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed);

    /** Makes the same draws as {@link #drawRows}, but pins the rows instead of reading them. */
    List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed);
}
