package io.lensq.features.formula.syntax;

import io.lensq.common.Text;
import java.util.Collection;
import java.util.Locale;

/** Finds what a misspelt name was meant to be. */
public final class Suggestion {
    private static final int LONGEST = 100;
    private static final int MOST_LISTED = 30;

    private Suggestion() {}

    /**
     * A sentence that offers the nearest of the known names, or else lists them.
     *
     * @param plural what the names are, as "fields"
     */
    public static String of(String written, Collection<String> known, String plural) {
        String nearest = null;
        int least = Math.max(1, written.length() / 3) + 1;
        for (String name : known) {
            int distance = name.endsWith("." + written) ? 0 : distance(folded(written), folded(name));
            if (distance < least) {
                nearest = name;
                least = distance;
            }
        }
        if (nearest != null) {
            return "Did you mean " + Text.shortened(nearest, LONGEST) + "?";
        }
        return known.isEmpty()
                ? "There are no " + plural + "."
                : "The " + plural + " are "
                        + Text.someOf(
                                known.stream()
                                        .map(name -> Text.shortened(name, LONGEST))
                                        .toList(),
                                MOST_LISTED)
                        + ".";
    }

    private static String folded(String name) {
        return Text.shortened(name, LONGEST).toLowerCase(Locale.ROOT).replace("`", "");
    }

    /** The edits from one to the other, where a swap of neighbours is one edit. */
    private static int distance(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[one.length()][other.length()];
    }
}
