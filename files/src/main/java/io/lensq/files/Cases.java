package io.lensq.files;

import static io.lensq.files.input.BadFileException.count;
import static io.lensq.files.input.BadFileException.list;

import io.lensq.files.features.FeatureFlags;
import io.lensq.files.features.MissingPolicy;
import io.lensq.files.features.ModelColumns;
import io.lensq.files.features.ValueCheck;
import io.lensq.files.input.BadFileException;
import io.lensq.files.input.Pass;
import io.lensq.files.input.Source;
import io.lensq.files.matrix.MatrixFile;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.rows.Entries;
import io.lensq.files.rows.FileRow;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A file of rows to predict on, checked in full when it is opened. */
public final class Cases implements AutoCloseable {
    private final Sources sources;
    private final Source source;
    private final MissingPolicy policy;
    private final Notes notes = new Notes();
    private final Rows rows;

    private Cases(Sources sources, String file, FileOptions options, Collection<String> labels, boolean complete) {
        this.sources = sources;
        source = sources.open(file);
        policy = options.missing;
        ModelColumns model = new ModelColumns(labels, complete, List.of());
        rows = options.entries == null ? wholeRows(options, labels, model) : new EntryRows(source, options);

        ValueCheck screen = new ValueCheck(source, policy, false);
        rows.forEach(Pass.CHECKING, screen::reasonToSkip);
        screen.requireRows();
        notes.add(source, count(screen.seen(), "row"), rows.findings());
        notes.add(source, screen.report("row"));
        List<String> unseen = model.unseenAmong(rows.columns());
        if (!unseen.isEmpty()) {
            notes.add(source, "the model has no coefficient for " + list(unseen) + ", so each adds 0.");
        }
    }

    /**
     * Throws {@link BadFileException} for any fault in the file.
     *
     * @param modelColumns the labels of the model's coefficients, which decide how the file's columns are read
     * @param complete whether the model has no others
     */
    public static Cases open(String file, FileOptions options, Collection<String> modelColumns, boolean complete) {
        return Sources.ownedBy(sources -> new Cases(sources, file, options, modelColumns, complete));
    }

    /** Lines for stderr: what was detected, left out and skipped. */
    public List<String> notes() {
        return notes.lines();
    }

    /** Gives every row, in file order. */
    public void forEach(Consumer<Case> sink) {
        ValueCheck screen = new ValueCheck(source, policy, false);
        rows.forEach(Pass.SENDING, row -> {
            String reason = screen.reasonToSkip(row);
            sink.accept(reason == null ? present(row) : new Case.Skipped(row.label(), reason));
        });
    }

    @Override
    public void close() {
        sources.close();
    }

    private Rows wholeRows(FileOptions options, Collection<String> labels, ModelColumns model) {
        FeatureFlags choice = options.flags();
        Content content = Content.of(source, options.format, options.text);
        if (content instanceof Content.Matrix matrix) {
            MatrixFile file = matrix.file();
            requireNone(labels.stream()
                    .filter(label -> !MatrixRows.hasColumn(file, label))
                    .toList());
            FeatureFlags present = choice.forPrediction(name -> MatrixRows.hasColumn(file, name));
            return new MatrixRows(source, file, present, options.text.hints().markers());
        }
        List<String> expected =
                Stream.concat(choice.names().stream(), model.names().stream()).toList();
        Table table = new Table(((Content.Delimited) content).text(), options.text.hints(), expected);
        requireNone(model.absentFrom(table.names()));
        return TableRows.toPredict(table, choice, model);
    }

    // Taking them as 0 unasked would give predictions that look right and are not.
    private void requireNone(List<String> absent) {
        if (absent.isEmpty()) {
            return;
        }
        String lack = "the file lacks " + count(absent.size(), "column") + " of the model: " + list(absent) + ".";
        if (policy != MissingPolicy.ZERO) {
            throw source.error(lack + " Add what is lacking, or pass --missing zero.");
        }
        notes.add(source, lack);
    }

    private static Case present(FileRow row) {
        Entries entries = row.entries();
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            if (!entries.isZero(i)) {
                values.put(entries.label(i), UpdateWriter.number(entries.re(i), entries.im(i)));
            }
        }
        return new Case.Present(row.label(), values);
    }
}
