package io.lensq.cli.service.monitor;

/** Shortens what users wrote, so that the memory it takes here has a bound. */
final class Excerpts {
    private Excerpts() {}

    static String of(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(length - 2)) ? length - 2 : length - 1;
        return text.substring(0, end) + "…";
    }
}
