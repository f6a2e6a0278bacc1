package io.lensq.client.internal.predict;

/** The labels of effects: {@code user=17} for a level, and {@code user=} for the rows that have no column of the field. */
public final class AbsorbedLevels {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private AbsorbedLevels() {}

    /** The level that the plain column {@code "user": 17} stands for. */
    public static String label(String field, double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER;
        return field + "=" + (whole ? Long.toString((long) value) : Double.toString(value));
    }

    public static String absent(String field) {
        return field + "=";
    }

    static boolean isLevel(String column, String field) {
        return column.length() > field.length() && column.charAt(field.length()) == '=' && column.startsWith(field);
    }
}
