package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;
import static io.lensq.features.input.BadInputException.quote;

import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.table.EntryTable.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of single entries, sent in file order. Each sets its entry, and the rest of the row stays. */
final class EntryLoad implements Load {
    private final Source source;
    private final FeatureFlags flags;
    private final @Nullable Targets rhs;
    private final EntryFile file;

    private long targetCount;

    EntryLoad(Source source, FileOptions options, FeatureFlags flags, @Nullable Targets rhs, Notes notes) {
        this.source = source;
        this.flags = flags;
        this.rhs = rhs;
        file = new EntryFile(source, options, flags);
        ValueCheck screen = new ValueCheck(source, flags, true);
        List<String> unseen = file.forEach(ReadPurpose.CHECKING, entry -> {
            requireTargetFor(entry);
            if (screen.reasonToSkip(file.asRow(entry)) == null && file.isTarget(entry)) {
                targetCount++;
            }
        });
        screen.requirePassed();
        if (!unseen.isEmpty()) {
            throw source.error("no line has the column label " + list(unseen) + ". With --entries, the flags --target,"
                    + " --columns and --ignore name labels, spelled as in the file's cells.");
        }
        for (long row = 0; rhs != null && row < rhs.size(); row++) {
            targetCount += isMissing(rhs.get(row)) ? 0 : 1;
        }
        notes.add(
                source, count(screen.seen(), "line") + " of entries, " + count(targetCount, "target"), file.findings());
        notes.add(source, screen.report("line"));
        if (rhs != null) {
            rhs.report(notes);
        }
    }

    @Override
    public boolean wantsIntercept() {
        return false;
    }

    @Override
    public @Nullable ColumnRoles roles() {
        return null;
    }

    @Override
    public long rowCount() {
        return targetCount;
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public boolean numbersItsRows() {
        return false;
    }

    @Override
    public void send(UpdateWriter writer, String rowPrefix) {
        ValueCheck screen = new ValueCheck(source, flags, true);
        file.forEach(ReadPurpose.SENDING, entry -> {
            FileRow row = file.asRow(entry);
            if (screen.reasonToSkip(row) != null) {
                return;
            }
            if (file.isTarget(entry)) {
                writer.setTarget(entry.row(), row.target());
            } else {
                writer.setEntry(entry.row(), entry.column(), row.entries().re(0));
            }
        });
        for (long row = 0; rhs != null && row < rhs.size(); row++) {
            if (!isMissing(rhs.get(row))) {
                writer.setTarget(Label.of(row), rhs.get(row));
            }
        }
    }

    private void requireTargetFor(Entry entry) {
        if (rhs != null && (!entry.row().isNumber() || entry.row().number() >= rhs.size())) {
            throw source.error(
                    entry.line(),
                    "--rhs has targets for the rows 0 to " + (rhs.size() - 1) + ", and none for "
                            + quote(entry.row().toString()) + ". Number the rows from 0, or use --target instead.");
        }
    }

    private static boolean isMissing(Scalar target) {
        return Double.isNaN(target.re() + target.im());
    }
}
