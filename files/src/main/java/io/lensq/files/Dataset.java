package io.lensq.files;

import io.lensq.avro.Update;
import io.lensq.files.input.BadFileException;
import io.lensq.files.input.Source;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** A file to fit or load. It is checked in full when it is opened, so that a fault halfway publishes nothing. */
public final class Dataset implements AutoCloseable {
    private final Sources sources;
    private final Notes notes = new Notes();
    private final Load load;

    private Dataset(Sources sources, String file, FileOptions options) {
        this.sources = sources;
        if (file.equals(Source.STDIN) && Source.STDIN.equals(options.rhs)) {
            throw new BadFileException("stdin can hold the rows or the targets, not both. Put one of them in a file.");
        }
        Source source = sources.open(file);
        Targets rhs = options.rhs == null ? null : new Targets(sources.open(options.rhs), options);
        load = options.entries == null
                ? new RowLoad(source, options, rhs, notes)
                : new EntryLoad(source, options, rhs, notes);
        if (rhs != null) {
            rhs.report(notes);
        }
    }

    /** Throws {@link BadFileException} for any fault in the file. {@code -} is stdin. */
    public static Dataset open(String file, FileOptions options) {
        return Sources.ownedBy(sources -> new Dataset(sources, file, options));
    }

    /** The default, for a user who has not said. */
    public boolean wantsIntercept() {
        return load.wantsIntercept();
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
     */
    public void forEachUpdate(String model, boolean append, Consumer<Update> sink) {
        if (append && !numbersItsRows()) {
            throw new BadFileException("with --id or --entries the file names its rows, and those with new names are"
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
