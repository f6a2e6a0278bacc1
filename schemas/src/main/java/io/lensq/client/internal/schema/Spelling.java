package io.lensq.client.internal.schema;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a mistyped word was meant to be. */
public final class Spelling {
    private static final int MOST_SLIPS = 2;

    private Spelling() {}

    /** A sentence that offers the nearest candidate, with a space before it; empty if none is near. */
    public static String didYouMean(String word, Collection<String> candidates) {
        return nearest(word, candidates, MOST_SLIPS)
                .map(near -> " Did you mean " + near + "?")
                .orElse("");
    }

    /** The candidate that the word differs from only in case and by a slip or two of the fingers. */
    public static Optional<String> nearest(String word, Collection<String> candidates, int slips) {
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= slips)
                .filter(candidate -> distance(word, candidate) <= Math.min(slips, candidate.length() / 3))
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    /** The remedy for a word that is none of the candidates. */
    public static String suggest(String word, Collection<String> candidates) {
        return nearest(word, candidates, MOST_SLIPS)
                .map(near -> "did you mean " + UserText.quote(near) + "?")
                .orElseGet(() -> "use one of " + String.join(", ", candidates));
    }

    /** Edit distance, in which swapping two neighbours counts once. */
    private static int distance(String first, String second) {
        char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
        char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
        int[][] cost = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length][b.length];
    }
}
