package io.lensq.features.formula.syntax;

import static io.lensq.features.input.BadInputException.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a text into tokens, as R does. */
final class Lexer {
    static final Pattern NAME = Pattern.compile("(?!\\.\\d)[\\p{L}._][\\p{L}\\p{M}\\p{Nd}._]*+");

    private static final Pattern NUMBER = Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)L?");
    private static final Pattern SYMBOL = Pattern.compile("%in%|%%|[<>=!]=|&&|\\|\\||\\*\\*|[-+*/^:~|&!<>=(),]");
    private static final Map<String, String> SYNONYMS = Map.of("&&", "&", "||", "|", "**", "^");

    /** R users write splines::ns to spare themselves library(splines). */
    private static final String PACKAGE = "splines::";

    private final String flag;
    private final String source;
    private int position;

    private Lexer(String flag, String source) {
        this.flag = flag;
        this.source = source;
    }

    /** The last token is the end. */
    static List<Token> tokens(String flag, String source) {
        Lexer lexer = new Lexer(flag, source);
        List<Token> tokens = new ArrayList<>();
        do {
            tokens.add(lexer.next());
        } while (tokens.get(tokens.size() - 1).kind() != Token.Kind.END);
        return tokens;
    }

    private Token next() {
        while (position < source.length() && Span.isSpace(source.charAt(position))) {
            position++;
        }
        if (position == source.length()) {
            return token(Token.Kind.END, "", position);
        }
        if (Span.isQuote(source.charAt(position))) {
            return quoted(source.charAt(position));
        }
        Matcher number = at(NUMBER, position);
        if (number.lookingAt()) {
            return token(Token.Kind.NUMBER, number.group(1), number.end());
        }
        Matcher name = at(NAME, position + (source.startsWith(PACKAGE, position) ? PACKAGE.length() : 0));
        if (name.lookingAt()) {
            return token(Token.Kind.NAME, name.group(), name.end());
        }
        Matcher symbol = at(SYMBOL, position);
        if (symbol.lookingAt()) {
            return token(Token.Kind.SYMBOL, SYNONYMS.getOrDefault(symbol.group(), symbol.group()), symbol.end());
        }
        throw unknown(Character.toString(source.codePointAt(position)));
    }

    private Token quoted(char quote) {
        StringBuilder value = new StringBuilder();
        for (int i = position + 1; i < source.length(); i++) {
            char c = source.charAt(i);
            if (c == quote) {
                return token(quote == '`' ? Token.Kind.NAME_IN_BACKTICKS : Token.Kind.TEXT, value.toString(), i + 1);
            }
            if (c == '\\' && i + 1 < source.length()) {
                c = source.charAt(++i);
                if (c != '\\' && !Span.isQuote(c)) {
                    throw new Span(flag, source, i - 1, i)
                            .error("a backslash goes only before a quote or a backslash. Write the character itself.");
                }
            }
            value.append(c);
        }
        throw here().error("this " + quote + " is never closed. Add another after the "
                + (quote == '`' ? "name." : "text."));
    }

    private FormulaException unknown(String character) {
        String remedy = switch (character) {
            case "$" -> "Name the field by itself, and a nested one as a.b.";
            case "%" -> "The operators of this kind are %% and %in%.";
            case "“", "”", "‘", "’" -> "Use straight quotes.";
            default -> "If it is part of a field's name, put the name in backticks.";
        };
        return here().error(quote(character) + " has no meaning here. " + remedy);
    }

    private Matcher at(Pattern pattern, int start) {
        return pattern.matcher(source).region(start, source.length());
    }

    private Span here() {
        return new Span(flag, source, position, position);
    }

    private Token token(Token.Kind kind, String value, int end) {
        Span span = new Span(flag, source, position, end);
        position = end;
        // Cells and the names of columns are read in this form too.
        return new Token(kind, Normalizer.normalize(value, Normalizer.Form.NFC), span);
    }
}
