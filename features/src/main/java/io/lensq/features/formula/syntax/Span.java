package io.lensq.features.formula.syntax;

/**
 * A stretch of a formula or a filter.
 *
 * @param flag names the whole text in messages
 */
public record Span(String flag, String source, int start, int end) {
    public String text() {
        return source.substring(start, end);
    }

    public Span to(Span last) {
        return new Span(flag, source, start, last.end);
    }

    /** The problem and its remedy are sentences, of which the first starts in lower case. */
    public FormulaException error(String problem) {
        return new FormulaException(flag + ", character " + (source.codePointCount(0, start) + 1) + ": " + problem);
    }

    /** The text without its spaces, but for those in quotes or backticks. */
    public static String withoutSpaces(String text) {
        StringBuilder kept = new StringBuilder();
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0 || !isSpace(c)) {
                kept.append(c);
            }
            if (quote == 0) {
                quote = isQuote(c) ? c : 0;
            } else if (c == quote) {
                quote = 0;
            } else if (c == '\\' && i + 1 < text.length()) {
                kept.append(text.charAt(++i));
            }
        }
        return kept.toString();
    }

    static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    static boolean isQuote(char c) {
        return c == '"' || c == '\'' || c == '`';
    }
}
