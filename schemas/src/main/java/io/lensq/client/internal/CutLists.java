package io.lensq.client.internal;

import io.lensq.avro.Solution;
import java.util.List;

/** The lists of a descriptor that were cut short, to fit in one record. */
public final class CutLists {
    /** The released words that follow a list's name in its warning. */
    private static final String WORDS = " lists only ";

    private static final List<String> CUT_BY_EARLIER_RELEASES =
            List.of("singularValues", "coefficients", "predictor", "rowWeights", "standardErrors");

    private CutLists() {}

    /** Their names. A release before 1.2.0 gave them only in its warnings. */
    public static List<String> of(Solution solution) {
        if (solution.getCut() != null) {
            return solution.getCut();
        }
        return CUT_BY_EARLIER_RELEASES.stream()
                .filter(list -> solution.getWarnings().stream().anyMatch(warning -> warning.startsWith(list + WORDS)))
                .toList();
    }

    /** The warnings about the model itself, for a reader who never sees the record. */
    public static List<String> otherWarnings(Solution solution) {
        List<String> cut = of(solution);
        return solution.getWarnings().stream()
                .filter(warning -> cut.stream().noneMatch(list -> warning.startsWith(list + WORDS)))
                .toList();
    }
}
