package io.lensq.follow.topology;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Where a record stands among the others of its topic.
 *
 * @param position in the database's log; empty if unknown
 * @param micros when the connector saw the change, or else the record's timestamp
 */
record ChangeOrder(int partition, long offset, List<Long> position, long micros) {
    /**
     * A database that is restored or replaced starts its positions again. So a change that was seen this much later than
     * another is the later one, whatever its position. An hour is far more than the clocks of two connectors differ by.
     */
    private static final long POSITIONS_HOLD_FOR_MICROS = TimeUnit.HOURS.toMicros(1);

    /** Kafka orders the records of one partition. Between partitions the database's log decides, or else the time. */
    boolean isBefore(ChangeOrder other) {
        if (partition == other.partition) {
            return offset < other.offset;
        }
        if (position.size() == other.position.size() && Math.abs(micros - other.micros) <= POSITIONS_HOLD_FOR_MICROS) {
            for (int i = 0; i < position.size(); i++) {
                int order = position.get(i).compareTo(other.position.get(i));
                if (order != 0) {
                    return order < 0;
                }
            }
        }
        return micros < other.micros;
    }

    ByteWriter write(ByteWriter out) {
        return out.count(partition)
                .count(offset)
                .list(position, ByteWriter::count)
                .count(micros);
    }

    static ChangeOrder read(ByteReader in) {
        return new ChangeOrder(in.size(), in.count(), in.list(ByteReader::count), in.count());
    }
}
