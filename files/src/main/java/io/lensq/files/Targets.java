package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;

import io.lensq.common.Scalar;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.nio.ByteBuffer;
import java.util.List;

/** The file of {@code --rhs}, in any format, copied to disk as plain numbers so that it can be read beside the rows. */
final class Targets {
    private static final int SCALAR_BYTES = 2 * Double.BYTES;

    private final Source source;
    private final Storage file;
    private final ByteBuffer buffer = ByteBuffer.allocate(4096 * SCALAR_BYTES);
    private final Rows rows;
    private long size;
    private long firstBuffered;

    Targets(Source source, FileOptions options, FeatureFlags flags) {
        this.source = source;
        this.file = source.temporary();
        String target = flags.target();
        FeatureFlags choice = FeatureFlags.builder()
                .target(target)
                .positive(target == null ? null : flags.positive())
                .na(flags.na())
                .decimal(flags.decimal())
                .family(flags.family())
                .build();
        TextOptions text = options.text.withoutLayout();
        // Of an .npz, only the array of targets is needed.
        Archive archive = source.archive();
        text.member = archive != null && archive.names().contains(target + ".npy") ? target : null;
        Content content = new FormatDetector(source, text).open(null, target);
        boolean hasTargets = target != null;
        if (content instanceof Content.Matrix matrix) {
            rows = new MatrixRows(source, matrix.file(), choice, choice.markers());
            hasTargets |= matrix.file().hasTargets();
        } else {
            Table table = content.table(source, "--rhs", choice.names());
            rows = target == null ? TableRows.ofNumbers(table, choice) : TableRows.ofTarget(table, choice);
        }
        if (hasTargets) {
            rows.forEach(ReadPurpose.CHECKING, row -> add(row, row.target()));
        } else {
            copyVector();
        }
        file.append(buffer.flip());
        buffer.limit(0);
    }

    long size() {
        return size;
    }

    /** NaN if it is missing, or beyond the last. Fast when asked in order. */
    Scalar get(long index) {
        if (index >= size) {
            return FileRow.NO_TARGET;
        }
        if (index < firstBuffered || index >= firstBuffered + buffer.limit() / SCALAR_BYTES) {
            firstBuffered = index;
            buffer.clear().limit((int) Math.min(buffer.capacity(), (size - index) * SCALAR_BYTES));
            file.read(buffer, index * SCALAR_BYTES);
        }
        int at = (int) (index - firstBuffered) * SCALAR_BYTES;
        return new Scalar(buffer.getDouble(at), buffer.getDouble(at + Double.BYTES));
    }

    void requireCount(Source matrix, long rowCount) {
        if (size != rowCount) {
            String hint = Math.abs(size - rowCount) == 1 ? " Mind that a header of numbers is taken for a row." : "";
            throw matrix.error("it has " + count(rowCount, "row") + ", and " + source.name() + " has "
                    + count(size, "target") + ". Give one target for each row, and NA for a missing one." + hint);
        }
    }

    void report(Notes notes) {
        notes.add(source, count(size, "target"), rows.findings());
    }

    /** One column, or else one row. */
    private void copyVector() {
        List<String> columns = rows.columns();
        if (columns.isEmpty()) {
            throw source.error("no column holds numbers (" + String.join("; ", rows.findings())
                    + "). Give --rhs a file with one number a line.");
        }
        rows.forEach(ReadPurpose.CHECKING, row -> {
            if (columns.size() > 1 && row.index() > 0) {
                throw source.error("there are " + columns.size() + " columns of numbers: " + list(columns)
                        + ". Pass --target to pick one"
                        + (columns.size() == 2 ? ", or --decimal comma if they are the halves of one." : "."));
            }
            Entries entries = row.entries();
            int next = 0;
            for (int column = 0; column < columns.size(); column++) {
                // A sparse matrix leaves its zeros out.
                boolean listed = next < entries.size() && entries.column(next) <= column;
                add(row, listed ? entries.value(next++) : Scalar.ZERO);
            }
        });
    }

    private void add(FileRow row, Scalar target) {
        ValueCheck.requireInRange(source, row, "the target", target);
        if (!buffer.hasRemaining()) {
            file.append(buffer.flip());
            buffer.clear();
        }
        buffer.putDouble(target.re()).putDouble(target.im());
        size++;
    }
}
