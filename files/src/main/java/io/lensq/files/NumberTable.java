package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.DateOrder;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The columns of a table that hold numbers, such as prices, checked in full when it is opened. */
public final class NumberTable implements AutoCloseable {
    private final Sources sources;
    private final Notes notes = new Notes();
    private final Table table;
    private final Rows rows;

    private NumberTable(Sources sources, String file, TextOptions options) {
        this.sources = sources;
        Source source = sources.open(file, options.member);
        FeatureFlags choice = options.columns.flags();
        table = new FormatDetector(source, options).open(null, null).table(source, "this command", choice.names());
        rows = TableRows.ofNumbers(table, choice);

        ValueCheck screen = new ValueCheck(source, choice, false);
        rows.forEach(ReadPurpose.CHECKING, screen::reasonToSkip);
        screen.requireRows();
        if (rows.columns().isEmpty()) {
            throw source.error("no column holds numbers (" + String.join("; ", rows.findings())
                    + "). Check --delimiter, --columns and --ignore.");
        }
        notes.add(source, count(screen.seen(), "row"), rows.findings());
    }

    /** Throws {@link BadInputException} for any fault in the file. */
    public static NumberTable open(String file, TextOptions options) {
        return Sources.ownedBy(sources -> new NumberTable(sources, file, options));
    }

    public List<String> columns() {
        return rows.columns();
    }

    /** Whether the table's dates clearly run backwards. It takes a pass over the file. */
    public boolean newestFirst() {
        return DateOrder.isNewestFirst(table);
    }

    /** Lines for stderr: what was detected and left out. */
    public List<String> notes() {
        return notes.lines();
    }

    /** Gives every row in file order, as a fresh array with NaN for a missing cell. */
    public void forEachRow(Consumer<double[]> sink) {
        rows.forEach(ReadPurpose.SENDING, row -> {
            double[] values = new double[row.entries().size()];
            Arrays.setAll(values, row.entries()::re);
            sink.accept(values);
        });
    }

    @Override
    public void close() {
        sources.close();
    }
}
