package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.features.input.DecimalMark;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.Line;
import io.lensq.features.input.MissingMarkers;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.input.SparseCells;
import io.lensq.features.table.ColumnProfile.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What some of a table's columns hold, from a pass over all its lines, and how their numbers are to be read. */
final class Survey {
    /** Words for 1 and 0, in the languages whose exports are commonest. */
    private static final List<ColumnEncoding.YesNo> YES_AND_NO = List.of(
            new ColumnEncoding.YesNo("yes", "no"),
            new ColumnEncoding.YesNo("y", "n"),
            new ColumnEncoding.YesNo("t", "f"),
            new ColumnEncoding.YesNo("on", "off"),
            new ColumnEncoding.YesNo("ja", "nein"),
            new ColumnEncoding.YesNo("oui", "non"),
            new ColumnEncoding.YesNo("s\u00ed", "no"),
            new ColumnEncoding.YesNo("si", "no"));

    private final Records table;
    private final FeatureFlags flags;
    private final ColumnProfile[] profiles;
    private final Set<DecimalMark> provenMarks = EnumSet.noneOf(DecimalMark.class);
    private final Set<String> conventions = new LinkedHashSet<>();
    private final Set<String> units = new LinkedHashSet<>();
    private final BitSet wanted = new BitSet();
    private final BitSet surveyed = new BitSet();
    private final BitSet dated = new BitSet();
    private final Map<Integer, EpochUnit.Tally> epochUnits = new HashMap<>();
    private final Set<String> hints = new LinkedHashSet<>();
    private long lines;
    private int mostFilled;
    private boolean hasDecimalCommas;

    Survey(Records table, FeatureFlags flags) {
        this.table = table;
        this.flags = flags;
        profiles = new ColumnProfile[table.names().size()];
    }

    /** The column is not surveyed, but a table may keep what this pass reads for the next. */
    void keep(int column) {
        wanted.set(column);
    }

    void include(int column) {
        wanted.set(column);
        surveyed.set(column);
    }

    /** For a column that may be read as dates. */
    void includeDates(int column) {
        include(column);
        dated.set(column);
    }

    /** For a column that is read as times, even if it holds numbers. */
    void includeTimes(int column) {
        includeDates(column);
        epochUnits.put(column, new EpochUnit.Tally());
    }

    /** Takes the pass, over the columns that were included. */
    void scan() {
        int[] columns = surveyed.stream().toArray();
        int[] timed = epochUnits.keySet().stream().mapToInt(Integer::intValue).toArray();
        EpochUnit.Tally[] tallies = epochUnits.values().toArray(EpochUnit.Tally[]::new);
        MissingMarkers markers = flags.markers();
        for (int column : columns) {
            profiles[column] = new ColumnProfile(name(column), markers, dated.get(column));
        }
        table.forEachLine(ReadPurpose.SCANNING, wanted, line -> {
            lines++;
            add(line, columns);
            for (int i = 0; i < timed.length; i++) {
                if (!markers.marksSomeValues() || !markers.marks(line.cell(timed[i]))) {
                    tallies[i].add(line.cell(timed[i]));
                }
            }
        });
        for (int column : columns) {
            profiles[column].addGapsUpTo(lines);
            hasDecimalCommas |= kind(column) == Kind.NUMBERS && profiles[column].has(NumberSpelling.COMMA);
            if (kind(column) == Kind.NUMBERS && table.delimiter() != null) {
                provenMarks.addAll(provenMarks(profiles[column]));
            }
        }
    }

    private void add(Line line, int[] columns) {
        if (line.cells() instanceof SparseCells sparse) {
            mostFilled = Math.max(mostFilled, sparse.filledCount());
            sparse.forEachFilled((cell, column) -> {
                if (surveyed.get(column)) {
                    profiles[column].add(cell, line.number());
                }
            });
            return;
        }
        mostFilled = Integer.MAX_VALUE;
        for (int column : columns) {
            profiles[column].add(line.cell(column), line.number());
        }
    }

    /** Whether no line can have so many columns filled. It is known only of sparse lines. */
    boolean noLineFills(int columns) {
        return lines > 0 && mostFilled < columns;
    }

    ColumnProfile profile(int column) {
        return profiles[column];
    }

    Kind kind(int column) {
        Kind found = profiles[column].kind();
        FieldType type = table.type(column);
        if (type == null || (found == Kind.EMPTY && lines > 0 && type != FieldType.DATE)) {
            return found;
        }
        return switch (type) {
            case NUMBER -> lines == 0 ? Kind.NUMBERS : found;
            case TEXT -> found;
            case CATEGORY -> Kind.CATEGORIES;
            case DATE -> Kind.DATES;
            case OTHER -> Kind.OTHER;
        };
    }

    boolean isMostlyEmpty(int column) {
        return profiles[column].missing() * 2 > lines;
    }

    /** The fitted mark, if there is one, settles what the cells leave open. */
    ColumnEncoding.Numbers numbers(int column, @Nullable DecimalMark fitted) {
        DecimalMark mark = mark(column, fitted);
        ColumnProfile profile = profiles[column];
        if (mark == DecimalMark.COMMA
                && (profile.has(NumberSpelling.COMMA) || profile.has(NumberSpelling.COMMA_OR_THOUSANDS))) {
            conventions.add("decimal commas");
        }
        if (profile.hasThousandsUnder(mark)) {
            conventions.add((mark == DecimalMark.COMMA ? "points" : "commas") + " between thousands");
        }
        if (!profile.unit().isEmpty()) {
            units.add(name(column) + " in " + profile.unit());
        }
        return new ColumnEncoding.Numbers(mark, profile.unit());
    }

    /** The fitted form, if there is one, settles what the cells leave open. */
    ColumnEncoding.Days days(int column, @Nullable DateForm fitted) {
        units.add(name(column) + " in days");
        return new ColumnEncoding.Days(dateOrder(column, fitted));
    }

    /** The fitted form, if there is one, settles what the cells leave open. */
    TimeForm times(int column, @Nullable TimeForm fitted) {
        EpochUnit.Tally tally = epochUnits.get(column);
        EpochUnit unit = tally == null ? null : tally.commonest();
        // A few small counts of seconds look like days.
        if (fitted != null && (unit == null || (unit == EpochUnit.DAYS && fitted.unit() == EpochUnit.SECONDS))) {
            unit = fitted.unit();
        } else if (unit != null) {
            units.add(name(column) + " as " + unit.describe());
        }
        return new TimeForm(
                dateOrder(column, fitted == null ? null : fitted.order()), unit, table.hasLocalTimes(column));
    }

    private DateForm dateOrder(int column, @Nullable DateForm fitted) {
        if (flags.dateForm() != null) {
            return flags.dateForm();
        }
        DateForms forms = Objects.requireNonNull(profiles[column].dateForms());
        ColumnProfile.Doubt doubt = forms.doubt();
        if (doubt == null) {
            return forms.first();
        }
        // A file whose dates began with the year says nothing about the order of day and month.
        if (fitted != null && fitted != DateForm.YMD && forms.fits(fitted)) {
            return fitted;
        }
        throw table.origin()
                .error(
                        doubt.line(),
                        quote(doubt.cell()) + " in column " + name(column)
                                + " can be more than one date, and the other cells do not settle it. Pass --date-order dmy, mdy or ymd.");
    }

    /** How to read a column that was read this way, if that is known, when the model was fitted. */
    ColumnEncoding asFitted(int column, @Nullable ColumnEncoding fitted, @Nullable DecimalMark mark) {
        if (fitted instanceof ColumnEncoding.Days dates) {
            return days(column, dates.form());
        }
        if (!(fitted instanceof ColumnEncoding.Numbers earlier)) {
            return numbers(column, mark);
        }
        ColumnEncoding.Numbers found = numbers(column, mark);
        if (earlier.unit().isEmpty() || earlier.unit().equals(found.unit())) {
            return found;
        }
        if (!found.unit().isEmpty()) {
            throw table.origin()
                    .error("column " + name(column) + " is in " + found.unit() + ", and the model was fitted in "
                            + earlier.unit() + ". Convert the column.");
        }
        units.add(name(column) + " in " + earlier.unit() + " as when fitted");
        return new ColumnEncoding.Numbers(found.mark(), earlier.unit());
    }

    ColumnEncoding target(int column) {
        if (flags.positive() != null) {
            String value = Categories.canonical(Line.tidy(flags.positive()));
            if (lines > 0 && !profiles[column].mayHave(value)) {
                throw table.origin()
                        .error("no cell of column " + name(column) + " is " + quote(value) + ". Check --positive.");
            }
            conventions.add("the target is 1 for " + value + " and else 0");
            return new ColumnEncoding.OneValue(value);
        }
        Set<String> words = profiles[column].onlyWords().stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));
        for (ColumnEncoding.YesNo pair : YES_AND_NO) {
            // One stray word beside both is reported when it is read.
            if (!words.isEmpty()
                    && (Set.of(pair.yes(), pair.no()).containsAll(words)
                            || words.containsAll(Set.of(pair.yes(), pair.no())))) {
                conventions.add("the target is 1 for " + pair.yes() + " and 0 for " + pair.no());
                return pair;
            }
        }
        if (words.size() == 2 && flags.family() == TargetRange.BINOMIAL) {
            // As in R, the second level is the success.
            List<String> levels = profiles[column].onlyWords().stream().sorted().toList();
            String no = levels.get(0);
            String yes = levels.stream()
                    .filter(level -> !level.equalsIgnoreCase(no))
                    .findFirst()
                    .orElse(no);
            conventions.add("the target is 1 for " + yes + " and 0 for " + no);
            return new ColumnEncoding.YesNo(yes, no);
        }
        if (words.size() > 1 && kind(column) == Kind.CATEGORIES) {
            throw table.origin()
                    .error("the target " + name(column) + " holds words ("
                            + list(profiles[column].onlyWords().stream()
                                    .sorted()
                                    .toList())
                            + "). Name a column of numbers, or pass --positive with the word that counts as 1.");
        }
        return numbers(column, null);
    }

    /** For a column that is read as a category: notes what may not be what the user meant. */
    void lookAtLevels(int column) {
        if (profiles[column].mayHoldNamibia() && !flags.na().contains("NA")) {
            hints.add(
                    "NA in column " + name(column)
                            + " is taken as missing, among other codes of two letters. If it is one of them, pass --not-na NA.");
        }
        List<String> spellings = profiles[column].spellingsOfOneValue();
        if (!spellings.isEmpty()) {
            hints.add("column " + name(column) + " has " + list(spellings)
                    + ", and each gets an indicator of its own. If they are one value, spell it one way.");
        }
    }

    void hint(String sentence) {
        hints.add(sentence);
    }

    List<String> hints() {
        return List.copyOf(hints);
    }

    /** About the columns whose encodings were asked for. */
    List<String> findings() {
        List<String> findings = new ArrayList<>(conventions);
        if (!units.isEmpty()) {
            findings.add("read " + list(List.copyOf(units)));
        }
        return findings;
    }

    private String name(int column) {
        return table.names().label(column);
    }

    /** The user's word, else what the file's other cells agree on, else what the delimiter suggests. */
    private DecimalMark mark(int column, @Nullable DecimalMark fitted) {
        FieldType type = table.type(column);
        if (type == FieldType.NUMBER) {
            return DecimalMark.POINT;
        }
        DecimalMark given = flags.decimal();
        if (given != null) {
            return given;
        }
        ColumnProfile profile = profiles[column];
        ColumnProfile.Doubt doubt = profile.doubt();
        Set<DecimalMark> own = provenMarks(profile);
        DecimalMark commoner = profile.commonerMark();
        // A column that has both marks is refused when it is read, at a cell with the rarer one.
        if (doubt == null || own.size() == 2 || (own.size() == 1 && !profile.hasThousandsUnder(commoner))) {
            return commoner;
        }
        boolean points = profile.has(NumberSpelling.POINT_OR_THOUSANDS);
        boolean commas = profile.has(NumberSpelling.COMMA_OR_THOUSANDS);
        // Without a delimiter, a decimal comma in another column casts the same doubt as semicolons do.
        Delimiter delimiter =
                Objects.requireNonNullElse(table.delimiter(), hasDecimalCommas ? Delimiter.SEMICOLON : Delimiter.COMMA);
        boolean commaSeparated = delimiter.equals(Delimiter.COMMA);
        // Programs write 1.234 with a decimal point, whatever the locale of the fitted file was.
        if (fitted != null
                && provenMarks.isEmpty()
                && own.isEmpty()
                && (!points || delimiter.equals(Delimiter.SEMICOLON))) {
            return fitted;
        }
        if (provenMarks.equals(Set.of(DecimalMark.POINT))) {
            return DecimalMark.POINT;
        }
        // One quoted "1,5" is too little to turn every 1.234 of a comma-separated file into 1234.
        if (provenMarks.equals(Set.of(DecimalMark.COMMA)) && !(commaSeparated && points)) {
            return DecimalMark.COMMA;
        }
        if (provenMarks.isEmpty()
                && (own.isEmpty() || table.delimiter() != null)
                && (commaSeparated || !(commas || delimiter.equals(Delimiter.SEMICOLON)))) {
            return DecimalMark.POINT;
        }
        throw table.origin()
                .error(
                        doubt.line(),
                        quote(doubt.cell()) + " in column " + table.names().label(column)
                                + " may have a decimal mark or a thousands separator, and the other cells do not settle it."
                                + " Pass --decimal point or --decimal comma.");
    }

    private static Set<DecimalMark> provenMarks(ColumnProfile profile) {
        Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        if (profile.has(NumberSpelling.POINT)) {
            marks.add(DecimalMark.POINT);
        }
        if (profile.has(NumberSpelling.COMMA)) {
            marks.add(DecimalMark.COMMA);
        }
        return marks;
    }
}
