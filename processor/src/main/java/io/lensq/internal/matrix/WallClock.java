package io.lensq.internal.matrix;

/**
 * Judges producers' timestamps by the time here. A window counts back from the newest timestamp, so one that is wrong,
 * such as microseconds for milliseconds, would otherwise expire every row for good.
 */
public record WallClock(long millis) {
    /** Kafka 4 refuses a record that is further ahead, by default. Earlier brokers take any. */
    private static final long MAX_LEAD_MILLIS = 3_600_000;

    public static WallClock now() {
        return new WallClock(System.currentTimeMillis());
    }

    /** Whether the timestamp is too far ahead to come from a clock that is merely fast. */
    public boolean isFarBehind(long timestamp) {
        return timestamp - millis > MAX_LEAD_MILLIS;
    }

    /** How far a timestamp may move a window: not past the present, and not at all if it is wrong. */
    public long reachedBy(long timestamp) {
        return isFarBehind(timestamp) ? 0 : Math.min(timestamp, millis);
    }

    /** The time from which a row with this timestamp ages. */
    public long rowTime(long timestamp) {
        return isFarBehind(timestamp) ? millis : timestamp;
    }
}
