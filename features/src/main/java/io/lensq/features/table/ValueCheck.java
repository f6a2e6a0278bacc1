package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.count;

import io.lensq.common.Scalar;
import io.lensq.features.input.Origin;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies the policy for missing cells and refuses values that a model would, with a tally of one pass. */
public final class ValueCheck {
    /** The processor's own limit. */
    private static final double MAX_VALUE = 1e100;

    private static final String FILTERED = "--where is not true";

    private final Origin source;
    private final FeatureFlags flags;
    private final boolean needsTarget;
    private final Map<String, Long> soleGaps = new HashMap<>();
    private final Map<String, Long> undefinedTerms = new LinkedHashMap<>();
    private long passed;
    private long skipped;
    private long filtered;
    private long zeroed;
    private long weightless;
    private String firstSkipped = "";

    public ValueCheck(Origin source, FeatureFlags flags, boolean needsTarget) {
        this.source = source;
        this.flags = flags;
        this.needsTarget = needsTarget;
    }

    public static void requireInRange(Origin source, FileRow row, String what, Scalar value) {
        try {
            requireInRange(what, value);
        } catch (BadCellException e) {
            throw source.error(row.place(source), e.problem());
        }
    }

    /** What the row lacks, or null. Missing cells that count as 0 are set to 0. Throws {@link BadCellException}. */
    public static @Nullable String gap(FileRow row, FeatureFlags flags, boolean needsTarget) {
        Entries entries = row.entries();
        String gap = null;
        for (int i = 0; i < entries.size(); i++) {
            // False for NaN too, so that an ordinary value costs one comparison.
            if (Math.abs(entries.re(i)) + Math.abs(entries.im(i)) <= MAX_VALUE) {
                continue;
            }
            if (!entries.isMissing(i)) {
                requireInRange("column " + entries.label(i), entries.value(i));
            } else if (flags.missing() == MissingPolicy.ZERO) {
                entries.set(i, 0);
            } else if (gap == null) {
                gap = "column " + entries.label(i) + " is missing";
            }
        }
        if (needsTarget) {
            String outcomeGap = gapInOutcome(row, flags.family());
            gap = gap == null ? outcomeGap : gap;
        }
        if (gap != null && row.undefinedTerm() != null) {
            gap = row.undefinedTerm() + " is outside its domain";
        }
        if (gap != null && flags.missing() == MissingPolicy.ERROR) {
            throw new BadCellException(gap + (row.undefinedTerm() == null ? ". Fill it in" : ". Correct it")
                    + ", or pass --missing skip.");
        }
        return gap;
    }

    /** These are never taken as 0: that would invent an observation. */
    private static @Nullable String gapInOutcome(FileRow row, @Nullable TargetRange family) {
        requireInRange("the target", row.target());
        if (family != null) {
            family.require(row.target());
        }
        if (row.weight() < 0 || row.weight() > MAX_VALUE) {
            throw new BadCellException("the weight is " + row.weight()
                    + ", and must be from 0 to 1e100. Correct it, or mark it as missing with --na.");
        }
        if (!row.hasTarget()) {
            return "the target is missing";
        }
        return Double.isNaN(row.weight())
                ? "the weight is missing"
                : Double.isNaN(row.time()) ? "the time is missing" : null;
    }

    private static void requireInRange(String what, Scalar value) {
        if (Math.abs(value.re()) + Math.abs(value.im()) > MAX_VALUE && value.abs() > MAX_VALUE) {
            throw new BadCellException(
                    what + " is " + (Double.isInfinite(value.abs()) ? "infinite" : value.abs() + " in size")
                            + ", and the limit is 1e100. Correct it, or mark it as missing with --na.");
        }
    }

    /** Why the row is skipped, or null if it is not. Missing cells that count as 0 are set to 0. */
    public @Nullable String reasonToSkip(FileRow row) {
        if (row.filtered()) {
            filtered++;
            return FILTERED;
        }
        if (row.undefinedTerm() != null) {
            undefinedTerms.merge(row.undefinedTerm(), 1L, Long::sum);
        }
        int zeros =
                flags.missing() == MissingPolicy.ZERO ? missing(row.entries()).size() : 0;
        String gap;
        try {
            gap = gap(row, flags, needsTarget);
        } catch (BadCellException e) {
            throw source.error(row.place(source), e.problem());
        }
        if (gap == null) {
            passed++;
            zeroed += zeros;
            weightless += row.weight() == 0 ? 1 : 0;
            return null;
        }
        if (skipped++ == 0) {
            firstSkipped = row.place(source) + ", where " + gap;
        }
        List<String> missing = missing(row.entries());
        if (needsTarget && row.hasTarget() && missing.size() == 1 && (soleGaps.size() < Categories.MAX_VALUES)) {
            soleGaps.merge(missing.get(0), 1L, Long::sum);
        }
        return gap;
    }

    private static List<String> missing(Entries entries) {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            if (entries.isMissing(i)) {
                labels.add(entries.label(i));
            }
        }
        return labels;
    }

    public long passed() {
        return passed;
    }

    public long seen() {
        return passed + skipped + filtered;
    }

    public void requireRows() {
        if (seen() == 0) {
            throw source.error("the file has no rows of data. Check that it was written in full.");
        }
    }

    public void requirePassed() {
        requireRows();
        if (filtered == seen()) {
            throw source.error("no row passes --where " + flags.where()
                    + ". Check its values, which must be spelt as in the file.");
        }
        if (passed == 0) {
            throw source.error("every row " + (filtered > 0 ? "that passes --where " : "")
                    + "has a missing cell, such as " + firstSkipped
                    + (flags.formula() == null
                            ? ". Pass --ignore for the columns with gaps"
                            : ". Leave out the terms with gaps")
                    + ", or --missing zero.");
        }
        if (weightless == passed) {
            throw source.error("every row has a weight of 0, which leaves nothing to fit. Check --weight.");
        }
    }

    /** Sentences on what was skipped or taken as 0. The noun is what a row of the file is to the user. */
    public List<String> report(String noun) {
        List<String> sentences = new ArrayList<>();
        long matching = passed + skipped;
        if (flags.where() != null) {
            sentences.add("--where keeps " + count(matching, noun) + " of " + seen() + ".");
        }
        if (skipped > 0) {
            sentences.add("skipped " + count(skipped, noun) + " of " + matching + " with a missing cell, first "
                    + firstSkipped + ".");
        }
        undefinedTerms.forEach((term, rows) -> sentences.add(
                term + " is outside its domain in " + count(rows, noun) + ", where it counts as a missing cell."));
        // Worth saying once a single column costs a quarter of the rows.
        soleGaps.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(worst -> worst.getValue() * 4 > matching)
                .ifPresent(worst -> sentences.add((flags.usesNewerFlags() ? "leaving out " : "--ignore ")
                        + worst.getKey() + " would keep " + worst.getValue() + " more."));
        if (zeroed > 0) {
            sentences.add("took " + count(zeroed, "missing cell") + " as 0.");
        }
        if (weightless > 0) {
            sentences.add("a weight of 0 keeps " + count(weightless, noun) + " out of the fit.");
        }
        return sentences;
    }
}
