package io.lensq.follow.topology;

import io.lensq.follow.monitor.ErrorMeasure;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;

/** What a version of a model's solution expected of a row's target, and how to judge that. */
@SuppressWarnings("EnumOrdinal") // ErrorMeasure keeps its order.
record RowPrediction(long version, ErrorMeasure measure, double value) {
    ByteWriter write(ByteWriter out) {
        return out.count(version).u8(measure.ordinal()).f64(value);
    }

    static RowPrediction read(ByteReader in) {
        return new RowPrediction(in.count(), ErrorMeasure.values()[in.u8()], in.f64());
    }
}
