package io.lensq.files;

import static io.lensq.files.input.BadFileException.count;

import io.lensq.files.input.Source;
import io.lensq.files.rows.Entries;
import io.lensq.files.rows.FileRow;
import io.lensq.internal.matrix.Scalar;
import org.jspecify.annotations.Nullable;

/** Applies the policy for missing cells and refuses values that a model would, with a tally of one pass. */
final class ValueCheck {
    private static final double MAX_VALUE = 1e100;

    private final Source source;
    private final MissingPolicy policy;
    private final boolean needsTarget;
    private long passed;
    private long skipped;
    private long zeroed;
    private String firstSkipped = "";

    ValueCheck(Source source, MissingPolicy policy, boolean needsTarget) {
        this.source = source;
        this.policy = policy;
        this.needsTarget = needsTarget;
    }

    static void requireInRange(Source source, FileRow row, String what, Scalar value) {
        if (value.abs() > MAX_VALUE) {
            throw source.error(
                    row.place(),
                    what + " is " + (Double.isInfinite(value.abs()) ? "infinite" : value.abs() + " in size")
                            + ", and the limit is 1e100. Correct it, or mark it as missing with --na.");
        }
    }

    /** Why the row is skipped, or null if it is not. Missing cells that count as 0 are set to 0. */
    @Nullable
    String reasonToSkip(FileRow row) {
        Entries entries = row.entries();
        String gap = null;
        int zeros = 0;
        for (int i = 0; i < entries.size(); i++) {
            // False for NaN too, so that an ordinary value costs one comparison.
            if (Math.abs(entries.re(i)) + Math.abs(entries.im(i)) <= MAX_VALUE) {
                continue;
            }
            if (!entries.isMissing(i)) {
                requireInRange(source, row, "column " + entries.label(i), entries.value(i));
            } else if (policy == MissingPolicy.ZERO) {
                entries.set(i, 0);
                zeros++;
            } else if (gap == null) {
                gap = "column " + entries.label(i) + " is missing";
            }
        }
        if (needsTarget) {
            requireInRange(source, row, "the target", row.target());
            // Never taken as 0: that would invent an observation.
            gap = gap == null && !row.hasTarget() ? "the target is missing" : gap;
        }
        if (gap == null) {
            passed++;
            zeroed += zeros;
        } else if (policy == MissingPolicy.ERROR) {
            throw source.error(row.place(), gap + ". Fill it in, or pass --missing skip.");
        } else if (skipped++ == 0) {
            firstSkipped = row.place() + ", where " + gap;
        }
        return gap;
    }

    long passed() {
        return passed;
    }

    long seen() {
        return passed + skipped;
    }

    void requireRows() {
        if (seen() == 0) {
            throw source.error("the file has no rows of data. Check that it was written in full.");
        }
    }

    void requirePassed() {
        requireRows();
        if (passed == 0) {
            throw source.error("every row has a missing cell, such as " + firstSkipped
                    + ". Pass --ignore for the columns with gaps, or --missing zero.");
        }
    }

    /** The noun is what a row of the file is to the user. */
    void report(Notes notes, String noun) {
        if (skipped > 0) {
            notes.add(
                    source,
                    "skipped " + count(skipped, noun) + " of " + seen() + " with a missing cell, first " + firstSkipped
                            + ".");
        }
        if (zeroed > 0) {
            notes.add(source, "took " + count(zeroed, "missing cell") + " as 0.");
        }
    }
}
