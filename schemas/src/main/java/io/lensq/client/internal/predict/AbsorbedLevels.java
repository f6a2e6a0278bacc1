package io.lensq.client.internal.predict;

/** The labels of effects: {@code user=17} for a level, and {@code user=} for the rows that have no column of the field. */
public final class AbsorbedLevels {

    private AbsorbedLevels() {}

    /** The level that the plain column {@code "user": 17} stands for. */
    public static String label(String field, double value) {
        return field + "=" + (value == (long) value ? Long.toString((long) value) : Double.toString(value));
    }

    public static String absent(String field) {
        return field + "=";
    }

    static boolean isLevel(String column, String field) {
        return column.length() > field.length() && column.charAt(field.length()) == '=' && column.startsWith(field);
    }
}
