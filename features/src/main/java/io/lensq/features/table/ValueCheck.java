package io.lensq.features.table;

import static io.lensq.features.input.BadInputException.count;

import io.lensq.common.Scalar;
import io.lensq.features.input.Origin;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies the policy for missing cells and refuses values that a model would, with a tally of one pass. */
public final class ValueCheck {
    /** The processor's own limit. */
    private static final double MAX_VALUE = 1e100;

    private final Origin source;
    private final MissingPolicy policy;
    private final boolean needsTarget;
    private final Map<String, Long> soleGaps = new HashMap<>();
    private long passed;
    private long skipped;
    private long zeroed;
    private long weightless;
    private String firstSkipped = "";

    public ValueCheck(Origin source, MissingPolicy policy, boolean needsTarget) {
        this.source = source;
        this.policy = policy;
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
    static @Nullable String gap(FileRow row, MissingPolicy policy, boolean needsTarget) {
        Entries entries = row.entries();
        String gap = null;
        for (int i = 0; i < entries.size(); i++) {
            // False for NaN too, so that an ordinary value costs one comparison.
            if (Math.abs(entries.re(i)) + Math.abs(entries.im(i)) <= MAX_VALUE) {
                continue;
            }
            if (!entries.isMissing(i)) {
                requireInRange("column " + entries.label(i), entries.value(i));
            } else if (policy == MissingPolicy.ZERO) {
                entries.set(i, 0);
            } else if (gap == null) {
                gap = "column " + entries.label(i) + " is missing";
            }
        }
        if (needsTarget) {
            requireInRange("the target", row.target());
            if (row.weight() < 0 || row.weight() > MAX_VALUE) {
                throw new BadCellException("the weight is " + row.weight()
                        + ", and must be from 0 to 1e100. Correct it, or mark it as missing with --na.");
            }
            // Never taken as 0: that would invent an observation.
            gap = gap == null && !row.hasTarget() ? "the target is missing" : gap;
            gap = gap == null && Double.isNaN(row.weight()) ? "the weight is missing" : gap;
        }
        if (gap != null && policy == MissingPolicy.ERROR) {
            throw new BadCellException(gap + ". Fill it in, or pass --missing skip.");
        }
        return gap;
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
        int zeros = policy == MissingPolicy.ZERO ? missing(row.entries()).size() : 0;
        String gap;
        try {
            gap = gap(row, policy, needsTarget);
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
        return passed + skipped;
    }

    public void requireRows() {
        if (seen() == 0) {
            throw source.error("the file has no rows of data. Check that it was written in full.");
        }
    }

    public void requirePassed() {
        requireRows();
        if (passed == 0) {
            throw source.error("every row has a missing cell, such as " + firstSkipped
                    + ". Pass --ignore for the columns with gaps, or --missing zero.");
        }
        if (weightless == passed) {
            throw source.error("every row has a weight of 0, which leaves nothing to fit. Check --weight.");
        }
    }

    /** Sentences on what was skipped or taken as 0. The noun is what a row of the file is to the user. */
    public List<String> report(String noun) {
        List<String> sentences = new ArrayList<>();
        if (skipped > 0) {
            sentences.add("skipped " + count(skipped, noun) + " of " + seen() + " with a missing cell, first "
                    + firstSkipped + ".");
        }
        // Worth saying once a single column costs a quarter of the rows.
        soleGaps.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(worst -> worst.getValue() * 4 > seen())
                .ifPresent(worst ->
                        sentences.add("--ignore " + worst.getKey() + " would keep " + worst.getValue() + " more."));
        if (zeroed > 0) {
            sentences.add("took " + count(zeroed, "missing cell") + " as 0.");
        }
        if (weightless > 0) {
            sentences.add("a weight of 0 keeps " + count(weightless, noun) + " out of the fit.");
        }
        return sentences;
    }
}
