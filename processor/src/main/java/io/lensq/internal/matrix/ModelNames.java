package io.lensq.internal.matrix;

/** What may name a model. A name is safe in a record key, a store key, a metric and a URL. */
public final class ModelNames {
    private static final int MAX_LENGTH = 128;

    public static final String RULE = "1 to " + MAX_LENGTH + " ASCII letters, digits, dots, underscores or hyphens";

    private ModelNames() {}

    public static boolean isValid(String name) {
        boolean valid = !name.isEmpty() && name.length() <= MAX_LENGTH;
        for (int i = 0; valid && i < name.length(); i++) {
            char c = name.charAt(i);
            valid = (c < 0x80 && Character.isLetterOrDigit(c)) || c == '.' || c == '_' || c == '-';
        }
        return valid;
    }
}
