package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * A stored row as an export gives it, whether or not it takes part; or some of the entries of a long one.
 *
 * @param endsRow false if the row has more entries after these
 */
public record ExportedPart(
        Label row, SparseVector entries, @Nullable Scalar target, double weight, long updatedAt, boolean endsRow) {
    public static ExportedPart read(ByteReader in) {
        return new ExportedPart(
                in.label(), in.vector(), in.bool() ? in.scalar() : null, in.f64(), in.count(), in.bool());
    }

    public void write(ByteWriter out) {
        out.label(row).vector(entries).bool(target != null);
        (target == null ? out : out.scalar(target)).f64(weight).count(updatedAt).bool(endsRow);
    }
}
