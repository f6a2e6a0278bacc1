package io.lensq.files.records;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Line;
import io.lensq.files.input.Source;
import java.util.ArrayList;
import java.util.List;

/** The words of one line of ARFF. They are bare, or in either kind of quotes with backslash escapes. */
final class ArffWords {
    private final Source source;
    private final long number;
    private final String text;
    private int at;

    ArffWords(Source source, Line line) {
        this.source = source;
        this.number = line.number();
        this.text = line.cell(0);
    }

    /** Whether nothing but a comment is left. */
    boolean atEnd() {
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at == text.length() || text.charAt(at) == '%';
    }

    /** Passes over this mark if it comes next. */
    boolean take(char mark) {
        boolean next = !atEnd() && text.charAt(at) == mark;
        at += next ? 1 : 0;
        return next;
    }

    /** Empty if a comma, a brace or the end comes next. */
    String word() {
        if (atEnd()) {
            return "";
        }
        char first = text.charAt(at);
        if (first == '\'' || first == '"') {
            return Line.tidy(quoted(first));
        }
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ' && ",{}".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    /** The words up to a closing brace, which is passed over. */
    List<String> wordsInBraces() {
        List<String> words = new ArrayList<>();
        while (!take('}')) {
            if (atEnd() || take('{')) {
                throw error("a brace opens and is never closed. Close it.");
            }
            words.add(word());
            take(',');
        }
        return words;
    }

    BadInputException error(String problem) {
        return source.error(number, problem);
    }

    private String quoted(char quote) {
        StringBuilder word = new StringBuilder();
        at++;
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == quote) {
                return word.toString();
            }
            if (c == '\\' && at < text.length()) {
                c = text.charAt(at++);
                c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
            }
            word.append(c);
        }
        throw error("a quote opens a value and is never closed. Close it or remove it.");
    }
}
