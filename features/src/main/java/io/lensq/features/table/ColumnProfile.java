package io.lensq.features.table;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.MissingMarkers;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A tally of one column's cells, in constant space. */
final class ColumnProfile {
    enum Kind {
        EMPTY,
        /** Also with stray words among them, which are reported when the column is read. */
        NUMBERS,
        DATES,
        CATEGORIES,
        FREE_TEXT,
        /** Lists and the like. */
        OTHER
    }

    /** A cell that is a different number under each decimal mark. */
    record Doubt(long line, String cell) {}

    static final int MAX_CATEGORIES = 100;

    private static final int FEW_CATEGORIES = 10;
    private static final int LONGEST_CATEGORY = 100;
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?[-+]?[\\d.]+([eE][-+]?\\d+)?[-+][\\d.]+([eE][-+]?\\d+)?[ij]\\)?");

    /** So many different codes with letters, or ten words of any kind, are no longer slips of the pen. */
    private static final int FEWEST_CODES = 3;
    /** Rarer words than one in so many cells are faults in a column of numbers. */
    private static final int RAREST_CODES = 50;
    /** A shorter run of 1, 2, 3 is as likely a measurement. */
    private static final int SHORTEST_RUN = 10;

    private static final Pattern ID_NAME = Pattern.compile(
            "(?i:(.*[_ .-])?id|index|idx|row[._ ]?(names?|id|no|num(ber)?)?|obs|no\\.?|nr\\.?|#)|.*[a-z]I[dD]");
    private static final Pattern TWO_CAPITALS = Pattern.compile("[A-Z]{2}");

    private final String name;
    private final MissingMarkers markers;
    private final @Nullable DateForms dateForms;
    /** The first few different cells, each with what it was found to be, so that a repeated one is not examined again. */
    private final Map<String, Sort> known = new HashMap<>();

    private final Set<NumberSpelling> spellings = EnumSet.noneOf(NumberSpelling.class);
    private final Set<String> distinctWords = new HashSet<>();
    private boolean mayBeNumberedDates;
    private boolean mayBeEpochTimes = true;
    private long cells;
    private long numbers;
    private long quantities;
    private long dates;
    private long commasOverPoints;
    private long words;
    private boolean tooVaried;
    private String unit = "";
    private boolean unitsDiffer;
    private @Nullable Doubt doubt;

    private long missing;
    private long gapsIfNumbers;
    private long openEnds;
    private long lists;
    private int distinctCodes;
    private boolean hasNa;
    private boolean onlyDigits = true;
    private boolean running = true;
    private double previous = Double.NaN;
    private double first = Double.NaN;

    private enum Sort {
        MISSING,
        GAP_IF_NUMBERS,
        LIST,
        WORD,
        DATE,
        WHOLE_NUMBER,
        OTHER
    }

    /** The forms of dates are worked out only for a column that may be read as dates. */
    ColumnProfile(String name, MissingMarkers markers, boolean dated) {
        this.name = name;
        this.markers = markers;
        dateForms = dated ? new DateForms() : null;
        mayBeNumberedDates = Dates.isColumnName(name);
    }

    void add(String cell, long line) {
        cells++;
        if (!running
                && !mayBeNumberedDates
                && !markers.marksSomeValues()
                && isDigits(cell)
                && known.size() > MAX_CATEGORIES) {
            numbers++;
            return;
        }
        // Such a date says nothing new: it is the same in every order of day and month.
        if (tooVaried
                && known.size() > MAX_CATEGORIES
                && !markers.marksSomeValues()
                && !Double.isNaN(IsoTimes.seconds(cell))) {
            dates++;
            return;
        }
        Sort sort = known.get(cell);
        if (sort == null || sort == Sort.OTHER) {
            sort = examine(cell, line);
            if (known.size() <= MAX_CATEGORIES && cell.length() <= LONGEST_CATEGORY) {
                known.put(cell, sort);
            }
        } else if (sort == Sort.WHOLE_NUMBER) {
            running = false;
        }
        if ((sort == Sort.OTHER || sort == Sort.WORD) && Dates.isOpenEnd(cell)) {
            openEnds++;
        }
        switch (sort) {
            case MISSING -> missing++;
            case GAP_IF_NUMBERS -> gapsIfNumbers++;
            case LIST -> lists++;
            case WORD -> words++;
            case DATE -> dates++;
            case WHOLE_NUMBER -> numbers++;
            case OTHER -> {}
        }
    }

    /** For the empty cells that sparse lines leave out. */
    void addGapsUpTo(long lines) {
        if (cells < lines) {
            add("", 0);
            missing += lines - cells;
            cells = lines;
        }
    }

    /** A cell of the sort {@code OTHER} is counted here. */
    private Sort examine(String cell, long line) {
        NumberSpelling spelling = NumberSpelling.of(cell);
        if (spelling == NumberSpelling.NOT_A_NUMBER || markers.marksSomeValues()) {
            if (markers.marksNumber(cell)) {
                hasNa |= cell.equals("NA") && markers.marks(cell);
                return markers.marks(cell) ? Sort.MISSING : Sort.GAP_IF_NUMBERS;
            }
        }
        if (spelling != NumberSpelling.NOT_A_NUMBER) {
            return examineNumber(cell, spelling, line);
        }
        if (cell.equals(JsonFields.LIST)) {
            return Sort.LIST;
        }
        boolean fresh = !tooVaried && distinctWords.add(cell);
        tooVaried |= distinctWords.size() > MAX_CATEGORIES || cell.length() > LONGEST_CATEGORY;
        boolean hasDigit = hasDigit(cell);
        if (hasDigit && Dates.isWritten(cell)) {
            if (dateForms != null) {
                dateForms.add(cell, line);
            }
            return Sort.DATE;
        }
        if (hasDigit
                && cell.length() <= LONGEST_CATEGORY
                && COMPLEX.matcher(cell).matches()) {
            // So that the column is refused, and not left out as text.
            numbers++;
            onlyDigits = false;
            return Sort.OTHER;
        }
        Quantity quantity =
                hasDigit || cell.indexOf('-') >= 0 || cell.indexOf('\u2013') >= 0 ? Quantity.of(cell) : null;
        if (quantity != null) {
            addQuantity(quantity, cell, line);
            return Sort.OTHER;
        }
        distinctCodes += fresh && hasDigit && cell.chars().anyMatch(Character::isLetter) ? 1 : 0;
        return Sort.WORD;
    }

    private Sort examineNumber(String cell, NumberSpelling spelling, long line) {
        tally(spelling, cell, line);
        boolean digits = isDigits(cell);
        onlyDigits &= digits;
        if (running || mayBeNumberedDates || mayBeEpochTimes) {
            double value = DecimalMark.POINT.parse(cell);
            mayBeEpochTimes &= Dates.isEpochTime(value);
            mayBeNumberedDates &= Dates.isNumbered(value);
            running &= digits && (numbers == 0 || value == previous + 1);
            first = numbers == 0 ? value : first;
            previous = value;
        }
        if (digits) {
            return Sort.WHOLE_NUMBER;
        }
        numbers++;
        return Sort.OTHER;
    }

    private static boolean isDigits(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return !cell.isEmpty();
    }

    private static boolean hasDigit(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    long missing() {
        return missing;
    }

    @Nullable
    DateForms dateForms() {
        return dateForms;
    }

    /** The different cells that are no numbers, or none if there are many or the column holds numbers too. */
    Set<String> onlyWords() {
        return tooVaried || numbers > 0 ? Set.of() : distinctWords;
    }

    /** False only if the column is known not to have the value. */
    boolean mayHave(String value) {
        return tooVaried
                || known.size() > MAX_CATEGORIES
                || known.keySet().stream().map(Categories::canonical).anyMatch(value::equalsIgnoreCase);
    }

    /** Whether every cell that is not missing says true or false. */
    boolean isLogical() {
        return numbers > 0
                && known.size() <= MAX_CATEGORIES
                && known.keySet().stream()
                        .allMatch(cell -> cell.equalsIgnoreCase("true")
                                || cell.equalsIgnoreCase("false")
                                || markers.marksNumber(cell));
    }

    boolean looksLikeEpochTimes() {
        return mayBeEpochTimes && numbers > 0;
    }

    boolean looksLikeId() {
        boolean counts = running && numbers >= SHORTEST_RUN && first <= 1;
        return onlyDigits && quantities == 0 && (counts || ID_NAME.matcher(name).matches());
    }

    boolean mayHoldNamibia() {
        return hasNa
                && distinctWords.stream()
                                        .filter(word ->
                                                TWO_CAPITALS.matcher(word).matches())
                                        .count()
                                * 2
                        > distinctWords.size();
    }

    /** The first few values that differ from another only in case or spacing, or as 1 does from 01. */
    List<String> spellingsOfOneValue() {
        Map<String, Set<String>> alike = new TreeMap<>();
        known.forEach((cell, sort) -> {
            if (sort != Sort.MISSING) {
                alike.computeIfAbsent(Categories.loose(cell), key -> new TreeSet<>())
                        .add(Categories.canonical(cell));
            }
        });
        return alike.values().stream()
                .filter(cells -> cells.size() > 1)
                .flatMap(Set::stream)
                .toList();
    }

    Kind kind() {
        if (lists > 0) {
            return Kind.OTHER;
        }
        long texts = quantities + dates + words;
        if (numbers + texts == 0) {
            return Kind.EMPTY;
        }
        if (texts == 0) {
            return mayBeNumberedDates ? Kind.DATES : Kind.NUMBERS;
        }
        // Most rows of a history may be valid until "infinity".
        if (dates > 0 && dates + openEnds == numbers + texts) {
            return Kind.DATES;
        }
        if (mixesCodesAndWords()) {
            return known.size() <= MAX_CATEGORIES && known.size() * 2L <= numbers + texts
                    ? Kind.CATEGORIES
                    : Kind.FREE_TEXT;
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
        return hasFewValues(texts + gapsIfNumbers) ? Kind.CATEGORIES : Kind.FREE_TEXT;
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

    // Ticket numbers, some with a prefix. Measurements have fractions, and their stray words are few.
    private boolean mixesCodesAndWords() {
        return numbers * 2 >= words
                && onlyDigits
                && words > quantities + dates
                && words * RAREST_CODES >= numbers
                && (distinctCodes >= FEWEST_CODES || distinctWords.size() >= FEW_CATEGORIES);
    }

    private void addQuantity(Quantity quantity, String cell, long line) {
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
