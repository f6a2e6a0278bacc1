package io.lensq.files.records;

import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.table.FieldType;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** A column as an ARFF header declares it. */
final class ArffAttribute {
    private static final String MISSING = "?";
    private static final String DEFAULT_DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss";

    private final String name;
    private final FieldType type;
    private final Set<String> values = new LinkedHashSet<>();
    private @Nullable SimpleDateFormat dateFormat;

    /** Reads what follows the word {@code @attribute}. */
    ArffAttribute(ArffWords words) {
        name = words.word();
        if (words.take('{')) {
            values.addAll(words.wordsInBraces());
            type = FieldType.CATEGORY;
            return;
        }
        String kind = words.word();
        type = switch (kind.toLowerCase(Locale.ROOT)) {
            case "numeric", "real", "integer" -> FieldType.NUMBER;
            case "string" -> FieldType.TEXT;
            case "date" -> FieldType.DATE;
            default ->
                throw words.error("attribute " + name + " has the type " + quote(kind)
                        + ". Give it a list of values, or one of numeric, string and date.");
        };
        if (type == FieldType.DATE) {
            dateFormat = dateFormat(words);
        }
    }

    // ARFF defines its patterns as those of this class.
    private static SimpleDateFormat dateFormat(ArffWords words) {
        String pattern = words.atEnd() ? DEFAULT_DATE_FORMAT : words.word();
        try {
            SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.ENGLISH);
            format.setTimeZone(TimeZone.getTimeZone("UTC"));
            format.setLenient(false);
            return format;
        } catch (IllegalArgumentException e) {
            throw words.error(quote(pattern) + " is no pattern for dates. Write one such as yyyy-MM-dd.");
        }
    }

    String name() {
        return name;
    }

    FieldType type() {
        return type;
    }

    /** Whether its pattern for dates has no zone. */
    boolean hasLocalTimes() {
        return dateFormat != null && !dateFormat.toPattern().matches(".*[zZX].*");
    }

    /** What a sparse row means by leaving it out. */
    String omitted() {
        return type == FieldType.NUMBER
                ? "0"
                : values.isEmpty() ? "" : values.iterator().next();
    }

    String cell(String word, ArffWords line) {
        if (word.equals(MISSING) || word.isEmpty()) {
            return "";
        }
        if (type == FieldType.CATEGORY && !values.contains(word)) {
            throw line.error(
                    quote(word) + " is not among the values of attribute " + name + ". Fix it, or declare it.");
        }
        if (dateFormat == null) {
            return word;
        }
        ParsePosition end = new ParsePosition(0);
        Date date = dateFormat.parse(word, end);
        if (date == null || end.getIndex() < word.length()) {
            throw line.error(quote(word) + " in column " + name + " is no date of the form " + dateFormat.toPattern()
                    + ". Fix it.");
        }
        return date.toInstant().toString();
    }
}
