package io.lensq.features.input;

import java.util.Locale;

/** What separates cells. A space stands for any run of spaces and tabs. */
public record Delimiter(char mark) {
    public static final Delimiter TAB = new Delimiter('\t');
    public static final Delimiter SEMICOLON = new Delimiter(';');
    public static final Delimiter PIPE = new Delimiter('|');
    public static final Delimiter COMMA = new Delimiter(',');
    public static final Delimiter SPACES = new Delimiter(' ');

    /** Throws {@link IllegalArgumentException} unless the text is one character or the name of one. */
    public static Delimiter parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> TAB;
            case "semicolon" -> SEMICOLON;
            case "pipe" -> PIPE;
            case "comma" -> COMMA;
            case "space" -> SPACES;
            default -> {
                if (text.length() != 1 || "\"\r\n".contains(text)) {
                    throw new IllegalArgumentException("give one character, or comma, semicolon, tab, pipe or space");
                }
                yield new Delimiter(text.charAt(0));
            }
        };
    }

    public boolean isSpaces() {
        return mark == ' ';
    }

    public boolean separates(int c) {
        return c == mark || (c == '\t' && isSpaces());
    }

    public boolean pads(int c) {
        return c == ' ' || (c == '\t' && mark != '\t');
    }

    @Override
    public String toString() {
        return switch (mark) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case ',' -> "commas";
            case ' ' -> "spaces";
            default -> "'" + mark + "'";
        };
    }
}
