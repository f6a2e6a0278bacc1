package io.lensq.features.input;

import static io.lensq.common.Text.safe;

import java.util.List;
import java.util.stream.Collectors;

/** A file, or a flag about it, that cannot be used. The message names the place, the cause and the remedy. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 30;

    public BadInputException(String message) {
        super(safe(message));
    }

    /** A user's text, short enough for a message. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** The first few of a user's names. */
    public static String list(List<String> names) {
        String first = names.stream()
                .limit(LONGEST_LIST)
                .map(BadInputException::shorten)
                .collect(Collectors.joining(", "));
        return names.size() <= LONGEST_LIST ? first : first + " and " + (names.size() - LONGEST_LIST) + " more";
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String shorten(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }
}
