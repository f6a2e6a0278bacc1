package io.lensq.files;

import io.lensq.avro.Update;
import io.lensq.features.FileConventions;
import io.lensq.features.ReadingOption;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FieldList;
import io.lensq.features.table.StoredExpression;
import io.lensq.files.input.Source;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file to fit or load. There are two ways to read it:
 *
 * <ul>
 *   <li>{@link #open} checks the whole file first, so that a fault halfway publishes nothing.
 *   <li>{@link #openUnchecked} saves that pass, for a caller that has nothing to undo. The first {@link #forEachRow} or
 *       {@link #forEachUpdate} then makes the same checks as it goes. It may throw {@link BadInputException} after any
 *       number of rows, even after the last. {@link #rowCount}, {@link #columns} and {@link #notes} are complete only
 *       once it has returned.
 * </ul>
 *
 * Either way a table takes one earlier pass, which finds what its columns hold. No pass keeps rows in memory.
 */
public final class Dataset implements AutoCloseable {
    private final Sources sources;
    private final Notes notes = new Notes();
    private final FeatureFlags flags;
    private final Source source;
    private final Load load;

    private Dataset(
            Sources sources,
            String file,
            FileOptions options,
            FeatureFlags flags,
            @Nullable StoredExpression earlier,
            boolean check) {
        this.sources = sources;
        this.flags = flags;
        if (file.equals(Source.STDIN) && Source.STDIN.equals(options.rhs)) {
            throw new BadInputException("stdin can hold the rows or the targets, not both. Put one of them in a file.");
        }
        source = sources.open(file, options.text.member);
        Targets rhs = options.rhs == null ? null : new Targets(sources.open(options.rhs, null), options, flags);
        load = options.entries == null
                ? new RowLoad(source, options, flags, earlier, rhs, notes)
                : new EntryLoad(source, options, flags, rhs, notes);
        if (check && load instanceof RowLoad rows) {
            rows.forEach(ReadPurpose.CHECKING, row -> {}, row -> {});
        }
    }

    /** Throws {@link BadInputException} for any fault in the file. {@code -} is stdin. */
    public static Dataset open(String file, FileOptions options, FeatureFlags flags) {
        return open(file, options, flags, null);
    }

    /** The same for a model that may have stored this formula, with its reference levels and knots. */
    public static Dataset open(
            String file, FileOptions options, FeatureFlags flags, @Nullable StoredExpression earlier) {
        return Sources.ownedBy(sources -> new Dataset(sources, file, options, flags, earlier, true));
    }

    /** Leaves most faults to be thrown by the first pass over the rows. {@code -} is stdin. */
    public static Dataset openUnchecked(String file, FileOptions options, FeatureFlags flags) {
        return Sources.ownedBy(sources -> new Dataset(sources, file, options, flags, null, false));
    }

    /** What to store with the model, so that a record to predict on is read as this file is. */
    public ReadingOption reading() {
        ColumnRoles roles = load.roles();
        return new ReadingOption(
                FileConventions.of(flags, roles == null ? List.of() : roles.fields()), roles, Map.of());
    }

    /** The given model options, with those that the file and its flags imply. The option {@code reading} is not among them. */
    public Map<String, @Nullable Object> modelOptions(Map<String, @Nullable Object> given) {
        Map<String, @Nullable Object> options = reading().impliedOptions(given);
        if (load.wantsIntercept()) {
            options.putIfAbsent("intercept", true);
        }
        // In a matrix or among entries the cluster is a column already, which must only be kept from being a feature.
        String cluster = flags.cluster();
        if (load.roles() == null && cluster != null && !flags.columns().contains(cluster)) {
            options.put(
                    "tags",
                    FieldList.join(Stream.concat(flags.tags().stream(), Stream.of(cluster))
                            .distinct()
                            .toList()));
        }
        return options;
    }

    /** For a model with classical errors: a sentence on a column that is left out and repeats like a user's id. */
    public Optional<String> adviceOnClusters() {
        return load instanceof RowLoad rows ? rows.adviceOnClusters() : Optional.empty();
    }

    /** Whether a column gives the rows their times. */
    public boolean hasTimes() {
        return flags.time() != null;
    }

    /** Refuses a checked file that gives a row a time outside this span. */
    public void requireTimesBetween(Instant earliest, Instant latest, String reason) {
        if (flags.time() == null || !(load instanceof RowLoad rows)) {
            return;
        }
        for (double millis : List.of(rows.times().getMin(), rows.times().getMax())) {
            Instant time = Instant.ofEpochMilli((long) millis);
            if (time.isBefore(earliest) || time.isAfter(latest)) {
                throw source.error("column " + flags.time() + " has the time " + time + ", and " + reason
                        + ". Check --time-zone, or leave such rows out with --where.");
            }
        }
    }

    /** False under {@code --entries}, where a later line may change an earlier row. Only updates can say that. */
    public boolean hasWholeRows() {
        return load instanceof RowLoad;
    }

    /**
     * Gives each row that takes part once, in file order, at less cost than its update. A row has a label of its own, a
     * target and a weight, which may be 0. Its entries have distinct labels and are all finite, but may be 0. The sink may
     * keep the row, or hand it to another thread. A table's rows share the strings of their column labels.
     *
     * @throws IllegalStateException unless the file {@link #hasWholeRows}
     */
    public void forEachRow(Consumer<FileRow> sink) {
        if (!(load instanceof RowLoad rows)) {
            throw new IllegalStateException("a file of entries has no whole rows");
        }
        rows.forEach(ReadPurpose.SENDING, sink, skipped -> {});
    }

    /** How many rows will be given a target. */
    public long rowCount() {
        return load.rowCount();
    }

    /** The features' labels in file order. Empty for LIBSVM and {@code --entries}, which declare none. */
    public List<String> columns() {
        return load.columns();
    }

    /** Whether the rows count from 0, so that another file would replace them. */
    public boolean numbersItsRows() {
        return load.numbersItsRows();
    }

    /** Lines for stderr: what was detected, left out and skipped. */
    public List<String> notes() {
        return notes.lines();
    }

    /**
     * Gives the updates in the order in which they must apply. Each names its row.
     *
     * @param append gives the rows labels that no other load has used
     * @param sink takes each with its row's time in milliseconds since 1970, which is 0 without {@code --time}
     */
    public void forEachUpdate(String model, boolean append, ObjLongConsumer<Update> sink) {
        if (append && !numbersItsRows()) {
            throw new BadInputException("with --id or --entries the file names its rows, and those with new names are"
                    + " added anyway. Leave out --append.");
        }
        String prefix = append ? HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + "-" : "";
        load.send(new UpdateWriter(model, sink), prefix);
    }

    @Override
    public void close() {
        sources.close();
    }
}
