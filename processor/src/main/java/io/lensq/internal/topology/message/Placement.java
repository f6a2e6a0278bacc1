package io.lensq.internal.topology.message;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteWriter;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.utils.Utils;

/** Where things live. A producer's choice of partition plays no part, since clients hash keys differently. */
public record Placement(int shards) {
    public static final int DEFAULT_SHARDS = 4;

    /** Leaves the model out, so that the same rows under another name give the same draws. */
    public int shardOf(Label row) {
        return partition(new ByteWriter().label(row).toArray());
    }

    public int coordinatorOf(String model) {
        return partition(model.getBytes(StandardCharsets.UTF_8));
    }

    private int partition(byte[] bytes) {
        return Utils.toPositive(Utils.murmur2(bytes)) % shards;
    }
}
