package io.lensq.follow.monitor;

import java.util.Locale;

/** What a follower counts, each under the metric {@code lensq.follow.NAME}. */
public enum FollowCount {
    RECORDS("Records read from the followed topics"),
    SKIPPED("Records with a missing field, and tombstones that name no row"),
    FILTERED("Records for which --where is not true"),
    INCOMPLETE("Records that left their row waiting for more fields, under --merge or --join"),
    DEAD_LETTERS("Records that could not be read"),
    REFUSED_UPDATES("Updates of all its instances that the processor sent to the dead letters"),
    PREDICTIONS("Records that were scored"),
    LOST_OFFSETS("Offsets that a topic deleted before the follower had read them");

    private final String description;

    FollowCount(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    String metric() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }
}
