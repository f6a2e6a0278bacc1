package io.lensq.common;

import java.nio.charset.StandardCharsets;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The name of a row or a column: a non-negative number, or text. Text that spells a number plainly is that number.
 *
 * <p>Numbers sort first, then text by length and content. So labels that count upwards, such as {@code day-9} and
 * {@code day-10}, stay neighbours in a tree. Stored trees rely on this order.
 */
public final class Label implements Comparable<Label> {
    public static final int MAX_BYTES = 256;

    private static final String LARGEST_NUMBER = Long.toString(Long.MAX_VALUE);
    // Every row of a dense model repeats the same low column numbers.
    private static final Label[] SMALL =
            LongStream.range(0, 1 << 14).mapToObj(n -> new Label(n, null)).toArray(Label[]::new);

    private final long number;
    private final @Nullable String text;

    private Label(long number, @Nullable String text) {
        this.number = number;
        this.text = text;
    }

    /** Throws {@link IllegalArgumentException} if the number is negative. */
    public static Label of(long number) {
        if (number < 0) {
            throw new IllegalArgumentException("the label " + number + " is negative; use 0 or more, or text");
        }
        return number < SMALL.length ? SMALL[(int) number] : new Label(number, null);
    }

    /** Throws {@link IllegalArgumentException} if the text is too long, or has no UTF-8 form. */
    public static Label of(String text) {
        if (spellsNumber(text)) {
            return of(Long.parseLong(text));
        }
        if (!isShortAscii(text)) {
            requireShortUtf8(text);
        }
        return new Label(-1, text);
    }

    private static boolean spellsNumber(String text) {
        int length = text.length();
        if (length == 0 || length > LARGEST_NUMBER.length() || (length > 1 && text.charAt(0) == '0')) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return length < LARGEST_NUMBER.length() || text.compareTo(LARGEST_NUMBER) <= 0;
    }

    private static boolean isShortAscii(String text) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return bits < 0x80 && text.length() <= MAX_BYTES;
    }

    private static void requireShortUtf8(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        if (utf8.length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "a label has " + utf8.length + " bytes, and the limit is " + MAX_BYTES + "; shorten or hash it");
        }
        // Encoding turns a lone surrogate into '?', which would make two labels one.
        if (!new String(utf8, StandardCharsets.UTF_8).equals(text)) {
            throw new IllegalArgumentException("a label holds half of a surrogate pair; send valid Unicode");
        }
    }

    public boolean isNumber() {
        return text == null;
    }

    /** The number, or -1 for text. */
    public long number() {
        return number;
    }

    @Override
    public int compareTo(Label other) {
        if (text == null || other.text == null) {
            return Long.compareUnsigned(number, other.number);
        }
        int byLength = Integer.compare(text.length(), other.text.length());
        return byLength != 0 ? byLength : text.compareTo(other.text);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Label label && compareTo(label) == 0;
    }

    @Override
    public int hashCode() {
        return text == null ? Long.hashCode(number) : text.hashCode();
    }

    @Override
    public String toString() {
        return text == null ? Long.toString(number) : text;
    }
}
