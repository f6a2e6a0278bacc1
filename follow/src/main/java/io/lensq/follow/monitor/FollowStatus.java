package io.lensq.follow.monitor;

import io.lensq.connection.report.Numbers;
import java.util.List;
import java.util.Map;

/**
 * A follower as the page shows it. The counts are this instance's, since it started.
 *
 * @param lag records that all instances together have yet to process; NaN while it is not known
 * @param errorName says in words what the error is
 * @param error the running error of the predictions; NaN while there is none
 * @param warnings the latest of each kind
 */
public record FollowStatus(
        String model,
        String topic,
        FollowState state,
        double lag,
        Map<FollowCount, Long> counts,
        String errorName,
        double error,
        List<String> warnings) {
    public long count(FollowCount kind) {
        return counts.getOrDefault(kind, 0L);
    }

    public long records() {
        return count(FollowCount.RECORDS);
    }

    public long skipped() {
        return count(FollowCount.SKIPPED);
    }

    public long deadLetters() {
        return count(FollowCount.DEAD_LETTERS);
    }

    public long refused() {
        return count(FollowCount.REFUSED_UPDATES);
    }

    /** One sentence with the counts. */
    public String summary() {
        return "Read " + Numbers.count(records(), "record") + ": " + Numbers.count(skipped()) + " skipped, "
                + ifAny(FollowCount.FILTERED, "filtered out")
                + ifAny(FollowCount.INCOMPLETE, "came before the rest of their row")
                + ifAny(FollowCount.REFUSED_UPDATES, "refused by the processor")
                + Numbers.count(deadLetters(), "dead letter")
                + (Double.isNaN(error)
                        ? "."
                        : "; running " + errorName + " of the predictions " + Numbers.rounded(error, 4) + ".");
    }

    private String ifAny(FollowCount kind, String words) {
        return count(kind) == 0 ? "" : Numbers.count(count(kind)) + " " + words + ", ";
    }
}
