package io.lensq.internal.solve.sums;

import io.lensq.internal.sums.Sums;
import io.lensq.internal.view.RowView;

/** Gives the sums of all of a model's rows. */
public interface SumsSource {
    /**
     * Has the sums built first if need be. The caller must not change them.
     *
     * @param maxLoss sums in which a column has lost more than so many times the squares that it holds are built anew
     * @throws TooManyColumnsException if the model has more than {@code maxColumns}
     * @throws RouteUnavailableException if the caller should not wait for them
     */
    Sums read(RowView view, int maxColumns, double maxLoss);
}
