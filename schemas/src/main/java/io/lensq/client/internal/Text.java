package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Users' text: decoded strictly, and made short and harmless before it goes into a message. */
public final class Text {
    private static final int QUOTED_LENGTH = 40;
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private Text() {}

    /** Strict, because replacing bad bytes would merge distinct labels. */
    static String decode(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, UTF_8);
        if (text.indexOf(REPLACEMENT_CHARACTER) < 0) {
            return text;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new Fault("is not valid UTF-8; encode text as UTF-8");
        }
    }

    public static String quote(String text) {
        return '"' + cut(text) + '"';
    }

    static String cut(String text) {
        return cut(text, QUOTED_LENGTH);
    }

    static String cut(String text, int length) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(length).forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.SURROGATE -> shown.append("\\u%04x".formatted(c));
                default -> shown.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > length ? shown + "..." : shown.toString();
    }

    /** The candidate that the word differs from only in case and by a slip or two of the fingers. */
    static Optional<String> nearest(String word, Collection<String> candidates, int slips) {
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= slips)
                .filter(candidate -> distance(word, candidate) <= Math.min(slips, candidate.length() / 3))
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    /** The remedy for a word that is none of the candidates. */
    static String suggest(String word, Collection<String> candidates) {
        return nearest(word, candidates, 2)
                .map(near -> "did you mean " + quote(near) + "?")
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
