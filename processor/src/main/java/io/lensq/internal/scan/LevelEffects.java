package io.lensq.internal.scan;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;

/**
 * What is taken from each row before an aggregate sees it. The row then has every one of the columns, in their order.
 * Each list of numbers holds those of the columns, and then that of the target less the offset.
 *
 * @param means taken from every row
 * @param byField for each absorbed field, such a list for each of the shard's levels in turn; may be empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record LevelEffects(List<Label> columns, double[] means, List<double[]> byField) {
    static LevelEffects read(ByteReader in) {
        return new LevelEffects(in.list(ByteReader::label), in.array(), in.list(ByteReader::array));
    }

    void write(ByteWriter out) {
        out.list(columns, ByteWriter::label).array(means).list(byField, ByteWriter::array);
    }
}
