package io.lensq.files.table;

import io.lensq.files.input.DecimalMark;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A tally of one column's cells, in constant space. Missing cells are not added. */
final class ColumnProfile {
    enum Kind {
        EMPTY,
        /** Also with stray words among them, which are reported when the column is read. */
        NUMBERS,
        DATES,
        CATEGORIES,
        FREE_TEXT
    }

    /** A cell that is a different number under each decimal mark. */
    record Doubt(long line, String cell) {}

    static final int MAX_CATEGORIES = 100;

    private static final int FEW_CATEGORIES = 10;
    private static final int LONGEST_CATEGORY = 100;
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?[-+]?[\\d.]+([eE][-+]?\\d+)?[-+][\\d.]+([eE][-+]?\\d+)?[ij]\\)?");

    private final Set<NumberSpelling> spellings = EnumSet.noneOf(NumberSpelling.class);
    private final Set<String> distinctWords = new HashSet<>();
    private boolean mayBeNumberedDates;
    private long numbers;
    private long quantities;
    private long dates;
    private long commasOverPoints;
    private long words;
    private boolean tooVaried;
    private String unit = "";
    private boolean unitsDiffer;
    private @Nullable Doubt doubt;

    ColumnProfile(String name) {
        mayBeNumberedDates = Dates.isColumnName(name);
    }

    void add(String cell, long line) {
        NumberSpelling spelling = NumberSpelling.of(cell);
        if (spelling != NumberSpelling.NOT_A_NUMBER) {
            numbers++;
            tally(spelling, cell, line);
            mayBeNumberedDates = mayBeNumberedDates && Dates.isNumbered(DecimalMark.POINT.parse(cell));
            return;
        }
        if (!tooVaried) {
            distinctWords.add(cell);
            tooVaried = distinctWords.size() > MAX_CATEGORIES || cell.length() > LONGEST_CATEGORY;
        }
        if (cell.chars().noneMatch(Character::isDigit)) {
            words++;
        } else if (Dates.isWritten(cell)) {
            dates++;
        } else if (cell.length() <= LONGEST_CATEGORY && COMPLEX.matcher(cell).matches()) {
            // So that the column is refused, and not left out as text.
            numbers++;
        } else {
            addQuantityOrWord(cell, line);
        }
    }

    Kind kind() {
        long texts = quantities + dates + words;
        if (numbers + texts == 0) {
            return Kind.EMPTY;
        }
        if (texts == 0) {
            return mayBeNumberedDates ? Kind.DATES : Kind.NUMBERS;
        }
        // Real text holds the odd number, as a car named 300 does. A few words over and over are gaps among numbers.
        if (numbers > 0 && (numbers * 2 >= texts || (distinctWords.size() < 3 && !tooVaried && dates == 0))) {
            return Kind.NUMBERS;
        }
        if (quantities > dates + words && !(unitsDiffer && hasFewValues(texts))) {
            return Kind.NUMBERS;
        }
        if (dates * 2 > texts) {
            return Kind.DATES;
        }
        return hasFewValues(texts) ? Kind.CATEGORIES : Kind.FREE_TEXT;
    }

    /** What stands beside every number, or nothing. */
    String unit() {
        return quantities > numbers ? unit : "";
    }

    boolean has(NumberSpelling spelling) {
        return spellings.contains(spelling);
    }

    /** Whether this mark makes a thousands separator of what could be the other mark. */
    boolean hasThousandsUnder(DecimalMark mark) {
        return has(mark == DecimalMark.COMMA ? NumberSpelling.POINT_OR_THOUSANDS : NumberSpelling.COMMA_OR_THOUSANDS);
    }

    /** The mark of most of the cells that can have only one. */
    DecimalMark commonerMark() {
        return commasOverPoints > 0 ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    @Nullable
    Doubt doubt() {
        return doubt;
    }

    private void addQuantityOrWord(String cell, long line) {
        Quantity quantity = Quantity.of(cell);
        if (quantity == null) {
            words++;
            return;
        }
        if (quantities++ == 0) {
            unit = quantity.unit();
        }
        unitsDiffer |= !unit.equals(quantity.unit());
        tally(NumberSpelling.of(quantity.number()), cell, line);
    }

    private void tally(NumberSpelling spelling, String cell, long line) {
        spellings.add(spelling);
        commasOverPoints += spelling == NumberSpelling.COMMA ? 1 : spelling == NumberSpelling.POINT ? -1 : 0;
        if (doubt == null
                && (spelling == NumberSpelling.POINT_OR_THOUSANDS || spelling == NumberSpelling.COMMA_OR_THOUSANDS)) {
            doubt = new Doubt(line, cell);
        }
    }

    // Categories repeat. A single value counts too: the next file may bring the others.
    private boolean hasFewValues(long cells) {
        int distinct = distinctWords.size();
        return !tooVaried
                && (distinct == 1 || distinct * 2L <= cells || (distinct <= FEW_CATEGORIES && distinct < cells));
    }
}
