package io.lensq.internal.solve.result;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/**
 * What a solve by passes leaves for the next, beside x.
 *
 * @param ridge the last that was chosen on rows left out; 0 if none has been
 * @param rows the model's, when that was
 * @param updates likewise
 * @param standardize whether that ridge was for standardized columns
 */
public record WarmStart(double ridge, long rows, long updates, boolean standardize) {
    public static final WarmStart NO_RIDGE = new WarmStart(0, 0, 0, false);

    /** The best ridge depends little on the rows, so it holds until they have grown, shrunk or changed by half. */
    public boolean holdsFor(long rowsNow, long updatesNow, boolean standardizeNow) {
        return ridge > 0
                && standardize == standardizeNow
                && 2 * Math.abs(rowsNow - rows) <= rows
                && 2 * Math.abs(updatesNow - updates) <= rows;
    }

    public static WarmStart read(ByteReader in) {
        return new WarmStart(in.f64(), in.count(), in.count(), in.bool());
    }

    public void write(ByteWriter out) {
        out.f64(ridge).count(rows).count(updates).bool(standardize);
    }
}
