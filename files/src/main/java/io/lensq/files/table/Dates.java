package io.lensq.files.table;

import java.util.regex.Pattern;

/** Recognises dates and times. They are only ever left out, so the order of day and month does not matter. */
final class Dates {
    private static final int LONGEST = 50;
    private static final String MONTH = "(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
            + "|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)\\.?";
    private static final Pattern WRITTEN = Pattern.compile(
            String.join(
                    "|",
                    "\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}([ T,].*)?",
                    "\\d{1,2}:\\d{2}(:\\d{2}.*| ?[ap]m)?",
                    "(19|20)\\d{2}([-/]\\d{2}|[- ]?[QWM]\\d{1,2})",
                    "(\\d{1,2}/|Q[1-4][- ])(19|20)\\d{2}",
                    "([a-z]+,? )?\\d{1,2}\\.?[- ]?" + MONTH + "([-, ]*\\d{2}.*)?",
                    "([a-z]+,? )?" + MONTH + "[- ]\\d{1,4}([-, ].*)?"),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COLUMN_NAME = Pattern.compile("(?i)(.*[_ .])?(date|datum|fecha)");

    private Dates() {}

    static boolean isWritten(String cell) {
        return cell.length() <= LONGEST && WRITTEN.matcher(cell).matches();
    }

    static boolean isColumnName(String name) {
        return COLUMN_NAME.matcher(name).matches();
    }

    /** As 20240131, or as a spreadsheet's count of days for the years 1954 to 2119. */
    static boolean isNumbered(double number) {
        return (number >= 19000101 && number <= 21001231) || (number >= 20000 && number <= 80000);
    }
}
