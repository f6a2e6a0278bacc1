package io.lensq.common;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text that others wrote from acting on a terminal or a spreadsheet. */
public final class Text {
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9.]+");

    private Text() {}

    /** The text on one line, with control characters and invisible formatting spelled as escapes. */
    public static String safe(String text) {
        if (isPrintableAscii(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (isHidden(point)) {
                for (char unit : Character.toChars(point)) {
                    shown.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
                }
            } else {
                shown.appendCodePoint(point);
            }
        });
        return shown.toString();
    }

    private static boolean isPrintableAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isHidden(int point) {
        return switch (Character.getType(point)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> point == 0xFFFE || point == 0xFFFF;
        };
    }

    /** At most so many characters of the text, ending in an ellipsis if some were cut. */
    public static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** The terminal cells that safe text takes: none for an accent, two for an East Asian character or an emoji. */
    public static int width(String text) {
        return text.codePoints()
                .map(point -> Character.getType(point) == Character.NON_SPACING_MARK ? 0 : isWide(point) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int point) {
        return (point >= 0x2E80 && point <= 0xA4CF)
                || (point >= 0xAC00 && point <= 0xD7A3)
                || (point >= 0xFF01 && point <= 0xFF60)
                || (point >= 0x1F300 && point <= 0x1FAFF)
                || Character.isIdeographic(point);
    }

    /** One CSV cell. What a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String csvCell(String text) {
        String cell = safe(text);
        if (!cell.isEmpty()
                && "=+-@".indexOf(cell.charAt(0)) >= 0
                && !NEGATIVE_NUMBER.matcher(cell).matches()) {
            cell = "'" + cell;
        }
        return cell.contains(",") || cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** The first few items with commas between them, and how many more there are. */
    public static String someOf(Collection<String> items, int most) {
        String first = items.stream().limit(most).collect(Collectors.joining(", "));
        return items.size() <= most
                ? first
                : first + " and " + String.format(Locale.ROOT, "%,d", items.size() - most) + " more";
    }
}
