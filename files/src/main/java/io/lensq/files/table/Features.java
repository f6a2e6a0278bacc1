package io.lensq.files.table;

import static io.lensq.files.input.BadFileException.list;

import io.lensq.files.rows.ColumnChoice;
import io.lensq.files.rows.Labels;
import io.lensq.files.table.ColumnProfile.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each column of a table its part: target, id, feature, or none. */
final class Features {
    static final int NONE = -1;

    private final Table table;
    private final ColumnNames names;
    private final int target;
    private final int id;
    private final BitSet requested;
    private final BitSet categorical;
    private final BitSet candidates = new BitSet();
    private final Survey survey;
    private final List<Feature> chosen = new ArrayList<>();
    private final List<String> expanded = new ArrayList<>();
    private final Map<String, List<String>> leftOutByReason = new LinkedHashMap<>();

    Features(Table table, ColumnChoice choice, boolean targetOnly) {
        this.table = table;
        names = table.names();
        target = choice.target() == null ? NONE : names.findSingle(choice.target(), "--target");
        id = choice.id() == null ? NONE : names.findSingle(choice.id(), "--id");
        requested = names.findAll(choice.features(), "--columns");
        categorical = names.findAll(choice.categorical(), "--categorical");
        BitSet ignored = names.findAll(choice.ignored(), "--ignore");
        for (int column = 0; column < names.size() && !targetOnly; column++) {
            boolean wanted = (requested.isEmpty() || requested.get(column)) && !ignored.get(column);
            candidates.set(column, wanted && column != target && column != id);
        }
        BitSet surveyed = (BitSet) candidates.clone();
        if (target != NONE) {
            surveyed.set(target);
        }
        survey = new Survey(table, surveyed);
    }

    /** The columns that the flags leave to choose from. */
    int[] candidates() {
        return candidates.stream().toArray();
    }

    /** Takes the column for what it holds. */
    void addByKind(int column, boolean withIndicators) {
        Kind kind = survey.kind(column);
        if (categorical.get(column)) {
            addIndicators(column, names.label(column));
        } else if (names.isUnnamed(column) && !requested.get(column)) {
            if (kind != Kind.EMPTY) {
                leaveOut(column, "no name in the header");
            }
        } else if (kind == Kind.CATEGORIES && withIndicators) {
            addIndicators(column, names.label(column));
        } else if (kind == Kind.NUMBERS || requested.get(column)) {
            addNumbers(column, names.label(column), withIndicators);
        } else if (kind == Kind.EMPTY) {
            leaveOut(column, "empty");
        } else {
            leaveOut(column, kind == Kind.DATES ? "dates or times" : kind == Kind.FREE_TEXT ? "free text" : "text");
        }
    }

    void addNumbers(int column, String label, boolean couldBeIndicators) {
        String remedy =
                couldBeIndicators ? ", or --categorical or --ignore for the column" : ", or --ignore for the column";
        Labels.checked(label, table.source(), table.firstLine());
        chosen.add(new Feature.Numeric(label, survey.numbers(column, remedy)));
    }

    void addIndicators(int column, String name) {
        chosen.add(new Feature.Indicators(table, column, name));
        expanded.add(name);
    }

    void leaveOut(int column, String reason) {
        leftOutByReason
                .computeIfAbsent(reason, key -> new ArrayList<>())
                .add((names.isUnnamed(column) ? "column " : "") + names.label(column));
    }

    List<Feature> chosen() {
        return chosen;
    }

    int id() {
        return id;
    }

    @Nullable
    NumberColumn target() {
        return target == NONE ? null : survey.numbers(target, "");
    }

    List<String> findings() {
        List<String> findings = new ArrayList<>(survey.findings());
        if (!names.repeated().isEmpty()) {
            findings.add("added .1, .2 and so on to the repeated names " + list(names.repeated()));
        }
        if (!expanded.isEmpty()) {
            findings.add("indicators for " + list(expanded));
        }
        leftOutByReason.forEach((reason, columns) -> findings.add("left out " + list(columns) + " (" + reason + ")"));
        return findings;
    }
}
