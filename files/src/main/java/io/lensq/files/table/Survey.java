package io.lensq.files.table;

import static io.lensq.files.input.BadFileException.list;
import static io.lensq.files.input.BadFileException.quote;

import io.lensq.files.input.DecimalMark;
import io.lensq.files.input.Delimiter;
import io.lensq.files.input.MissingMarkers;
import io.lensq.files.input.Pass;
import io.lensq.files.table.ColumnProfile.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What some of a table's columns hold, from a pass over all its lines, and how their numbers are to be read. */
final class Survey {
    private final Table table;
    private final ColumnProfile[] profiles;
    private final Set<DecimalMark> provenMarks = EnumSet.noneOf(DecimalMark.class);
    private final Set<String> conventions = new LinkedHashSet<>();
    private final List<String> units = new ArrayList<>();

    Survey(Table table, BitSet surveyed) {
        this.table = table;
        int[] columns = surveyed.stream().toArray();
        profiles = new ColumnProfile[table.names().size()];
        for (int column : columns) {
            profiles[column] = new ColumnProfile(table.names().label(column));
        }
        MissingMarkers markers = table.hints().markers();
        table.forEachLine(Pass.SCANNING, line -> {
            for (int column : columns) {
                String cell = line.cell(column);
                if (!markers.marks(cell)) {
                    profiles[column].add(cell, line.number());
                }
            }
        });
        for (int column : columns) {
            if (kind(column) == Kind.NUMBERS) {
                provenMarks.addAll(provenMarks(profiles[column]));
            }
        }
    }

    Kind kind(int column) {
        return profiles[column].kind();
    }

    /** A reader for the column, whose messages end with the remedy. */
    NumberColumn numbers(int column, String remedy) {
        DecimalMark mark = mark(column);
        ColumnProfile profile = profiles[column];
        if (mark == DecimalMark.COMMA
                && (profile.has(NumberSpelling.COMMA) || profile.has(NumberSpelling.COMMA_OR_THOUSANDS))) {
            conventions.add("decimal commas");
        }
        if (profile.hasThousandsUnder(mark)) {
            conventions.add((mark == DecimalMark.COMMA ? "points" : "commas") + " between thousands");
        }
        if (!profile.unit().isEmpty()) {
            units.add(table.names().label(column) + " in " + profile.unit());
        }
        return new NumberColumn(table, column, mark, profile.unit(), remedy);
    }

    /** About the columns whose readers were asked for. */
    List<String> findings() {
        List<String> findings = new ArrayList<>(conventions);
        if (!units.isEmpty()) {
            findings.add("read " + list(units));
        }
        return findings;
    }

    /** The user's word, else what the file's other cells agree on, else what the delimiter suggests. */
    private DecimalMark mark(int column) {
        DecimalMark given = table.hints().decimal();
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
        boolean commaSeparated = table.delimiter().equals(Delimiter.COMMA);
        if (provenMarks.equals(Set.of(DecimalMark.POINT))) {
            return DecimalMark.POINT;
        }
        // One quoted "1,5" is too little to turn every 1.234 of a comma-separated file into 1234.
        if (provenMarks.equals(Set.of(DecimalMark.COMMA)) && !(commaSeparated && points)) {
            return DecimalMark.COMMA;
        }
        if (provenMarks.isEmpty()
                && (commaSeparated || !(commas || table.delimiter().equals(Delimiter.SEMICOLON)))) {
            return DecimalMark.POINT;
        }
        throw table.source()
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
