package io.lensq.follow.monitor;

import io.lensq.connection.report.Numbers;
import java.util.List;

/**
 * A follower as the page shows it. The counts are this instance's, since it started.
 *
 * @param lag records that all instances together have yet to process; NaN while it is not known
 * @param error the running RMS error of the predictions; NaN while there is none
 * @param warnings the latest of each kind
 */
public record FollowStatus(
        String model,
        String topic,
        FollowState state,
        double lag,
        long records,
        long skipped,
        long deadLetters,
        double error,
        List<String> warnings) {

    /** One sentence with the counts. */
    public String summary() {
        return "Read " + Numbers.count(records, "record") + ": " + Numbers.count(skipped) + " skipped, "
                + Numbers.count(deadLetters, "dead letter")
                + (Double.isNaN(error)
                        ? "."
                        : "; running RMS error of the predictions " + Numbers.rounded(error, 4) + ".");
    }
}
