package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.follow.decode.LogPlace;
import io.lensq.follow.decode.SourceRecord;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * Where a record stands among the others of its topic. Release 1.1.0 stored all of it but the origin.
 *
 * @param position in the database's log; empty if unknown
 * @param micros when the connector saw the change, or else the record's timestamp
 */
record ChangeOrder(int partition, long offset, List<Long> position, long micros, Origin origin) {
    /**
     * A database that is restored or replaced starts its positions again. So a change that was seen this much later than
     * another is the later one, whatever its position. An hour is far more than the clocks of two connectors differ by.
     */
    private static final long POSITIONS_HOLD_FOR_MICROS = TimeUnit.HOURS.toMicros(1);

    /** Far more than the clocks of two brokers differ by, where they stamp the records. */
    private static final long TIMESTAMP_SLACK_MILLIS = TimeUnit.MINUTES.toMillis(1);

    private static final long UNKNOWN = 0;

    /** What sort of record it is. */
    enum Kind {
        PLAIN,
        TOMBSTONE,
        EVENT,
        DELETE_EVENT
    }

    /** A kind is stored as its index here. */
    private static final List<Kind> STORED_KINDS = List.of(Kind.PLAIN, Kind.TOMBSTONE, Kind.EVENT, Kind.DELETE_EVENT);

    /**
     * What tells whether two records can be compared.
     *
     * @param table a digest of its name; 0 if unknown
     * @param log a digest of the name of the log that the position counts in; 0 if unknown
     * @param timestamp the record's
     */
    record Origin(Kind kind, long table, long log, long timestamp) {}

    /** With what release 1.1.0 knew of its origin. */
    ChangeOrder(int partition, long offset, List<Long> position, long micros) {
        this(
                partition,
                offset,
                position,
                micros,
                new Origin(
                        position.isEmpty() ? Kind.PLAIN : Kind.EVENT,
                        UNKNOWN,
                        UNKNOWN,
                        TimeUnit.MICROSECONDS.toMillis(micros)));
    }

    static ChangeOrder of(SourceRecord change, int partition, long offset, long timestamp) {
        LogPlace place = change.place();
        Kind kind;
        if (change.isChangeEvent()) {
            kind = change.action() == Action.DELETE ? Kind.DELETE_EVENT : Kind.EVENT;
        } else {
            kind = change.form() == Form.TOMBSTONE ? Kind.TOMBSTONE : Kind.PLAIN;
        }
        Origin origin = new Origin(kind, digest(place.table()), digest(place.log()), timestamp);
        return new ChangeOrder(partition, offset, place.position(), place.micros(), origin);
    }

    /** Seven bytes. MySQL may spell a table in a truncate as the statement did, so case does not count. */
    private static long digest(String name) {
        return name.isEmpty()
                ? UNKNOWN
                : UUID.nameUUIDFromBytes(name.toLowerCase(Locale.ROOT).getBytes(UTF_8))
                                .getLeastSignificantBits()
                        << Byte.SIZE
                        >>> Byte.SIZE;
    }

    /** Kafka orders the records of one partition. Between partitions the database's log decides, or else the time. */
    boolean isBefore(ChangeOrder other) {
        if (origin.kind == Kind.TOMBSTONE && other.isEvent()) {
            // It only repeats a delete event, whose position is worth keeping.
            return other.origin.kind == Kind.DELETE_EVENT || !isSurelyAfter(other);
        }
        if (other.origin.kind == Kind.TOMBSTONE && isEvent()) {
            return other.isSurelyAfter(this);
        }
        if (partition == other.partition) {
            return offset < other.offset;
        }
        if (sharesLogWith(other)) {
            for (int i = 0; i < position.size(); i++) {
                int order = position.get(i).compareTo(other.position.get(i));
                if (order != 0) {
                    return order < 0;
                }
            }
        }
        return micros != other.micros ? micros < other.micros : origin.timestamp < other.origin.timestamp;
    }

    /** Whether this truncate removes what that record wrote. A record that names no table may be of any. */
    boolean truncates(ChangeOrder write) {
        return mayBeSame(origin.table, write.origin.table) && write.isBefore(this);
    }

    private boolean isEvent() {
        return origin.kind == Kind.EVENT || origin.kind == Kind.DELETE_EVENT;
    }

    /**
     * A tombstone has no position, and a router may send it to another partition than its events. In doubt it loses, and
     * the delete event does its work. It cannot just be passed over, since compaction may have removed that event.
     */
    private boolean isSurelyAfter(ChangeOrder event) {
        return partition == event.partition
                ? offset > event.offset
                : origin.timestamp - event.origin.timestamp > TIMESTAMP_SLACK_MILLIS;
    }

    private boolean sharesLogWith(ChangeOrder other) {
        return position.size() == other.position.size()
                && mayBeSame(origin.log, other.origin.log)
                && Math.abs(micros - other.micros) <= POSITIONS_HOLD_FOR_MICROS;
    }

    private static boolean mayBeSame(long digest, long other) {
        return digest == other || digest == UNKNOWN || other == UNKNOWN;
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

    /** Goes after all that release 1.1.0 reads of a value. */
    ByteWriter writeOrigin(ByteWriter out) {
        return out.u8(STORED_KINDS.indexOf(origin.kind))
                .count(origin.table)
                .count(origin.log)
                .count(origin.timestamp);
    }

    ChangeOrder withOrigin(ByteReader in) {
        Origin stored = new Origin(STORED_KINDS.get(in.u8()), in.count(), in.count(), in.count());
        return new ChangeOrder(partition, offset, position, micros, stored);
    }
}
