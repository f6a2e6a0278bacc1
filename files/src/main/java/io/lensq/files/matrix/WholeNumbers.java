package io.lensq.files.matrix;

/** Row and column numbers, which must keep every digit and so cannot go through a double. */
final class WholeNumbers {
    private WholeNumbers() {}

    /** Negative unless the text is a whole number from 0 to the largest long. */
    static long parse(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
