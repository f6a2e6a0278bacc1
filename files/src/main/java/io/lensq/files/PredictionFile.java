package io.lensq.files;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;

import io.lensq.features.FileConventions;
import io.lensq.features.ReadingOption;
import io.lensq.features.input.BadInputException;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.Entries;
import io.lensq.features.row.FileRow;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.DefinitionMatcher;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.MissingPolicy;
import io.lensq.features.table.ModelColumns;
import io.lensq.features.table.ValueCheck;
import io.lensq.files.input.Source;
import io.lensq.files.matrix.MatrixFile;
import io.lensq.files.matrix.MatrixRows;
import io.lensq.files.records.VowpalRows;
import io.lensq.files.rows.Rows;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableRows;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of rows to predict on, checked in full when it is opened. */
public final class PredictionFile implements AutoCloseable {
    /** Enough to name in a note. */
    private static final int MAX_UNSEEN = 10_000;

    private final Sources sources;
    private final Source source;
    private final FeatureFlags flags;
    private final boolean mayLackColumns;
    private final Notes notes = new Notes();
    private final @Nullable ColumnRoles definition;
    private final Rows rows;

    private PredictionFile(
            Sources sources,
            String file,
            FileOptions options,
            Collection<String> labels,
            boolean complete,
            ReadingOption reading) {
        this.sources = sources;
        FileConventions conventions = reading.conventions();
        FeatureFlags given = conventions.complete(options.flags(Map.of()), options.roles.missing() != null);
        // The parts of a time must be those that the model was fitted on.
        flags = reading.roles() == null || reading.formula() == null
                ? given
                : given.toBuilder()
                        .formula(reading.roles().flags().formula())
                        .timeZone(reading.roles().flags().timeZone())
                        .build();
        source = sources.open(file, options.text.member);
        mayLackColumns = options.roles.missing() == MissingPolicy.ZERO;
        ModelColumns model = new ModelColumns(labels, complete, conventions.fields(), conventions.decimal());
        definition = reading.roles() == null ? null : model.neededOf(reading.roles());
        rows = options.entries == null ? wholeRows(options, labels, model) : new EntryRows(source, options, flags);
        check(model);
    }

    /**
     * Throws {@link BadInputException} for any fault in the file.
     *
     * @param modelColumns the labels of the model's coefficients, which decide how the file's columns are read
     * @param complete whether the model has no others
     * @param reading how the model's own file was read
     */
    public static PredictionFile open(
            String file,
            FileOptions options,
            Collection<String> modelColumns,
            boolean complete,
            ReadingOption reading) {
        return Sources.ownedBy(sources -> new PredictionFile(sources, file, options, modelColumns, complete, reading));
    }

    private void check(ModelColumns model) {
        ValueCheck screen = new ValueCheck(source, flags, false);
        Set<String> unseen = new TreeSet<>();
        AtomicLong rowsWithUnseen = new AtomicLong();
        rows.forEach(ReadPurpose.CHECKING, row -> {
            if (screen.reasonToSkip(row) == null && addUnseen(row.entries(), model, unseen)) {
                rowsWithUnseen.incrementAndGet();
            }
        });
        screen.requireRows();
        notes.add(source, count(screen.seen(), "row"), rows.findings());
        notes.add(source, rows.hints());
        notes.add(source, screen.report("row"));
        if (!unseen.isEmpty()) {
            notes.add(
                    source,
                    "the model has no coefficient for " + list(List.copyOf(unseen)) + ", so each adds 0 (in "
                            + count(rowsWithUnseen.get(), "row") + " of " + screen.seen() + ")."
                            + (definition != null && definition.options().containsKey("absorb")
                                    ? " For an absorbed field, that is the average effect."
                                    : ""));
        }
    }

    private static boolean addUnseen(Entries entries, ModelColumns model, Set<String> unseen) {
        boolean found = false;
        for (int i = 0; i < entries.size(); i++) {
            if (!entries.isZero(i) && model.lacks(entries.label(i))) {
                found = true;
                if (unseen.size() < MAX_UNSEEN) {
                    unseen.add(entries.label(i));
                }
            }
        }
        return found;
    }

    /** Lines for stderr: what was detected, left out and skipped. */
    public List<String> notes() {
        return notes.lines();
    }

    /** Gives every row, in file order. */
    public void forEach(Consumer<PredictionRow> sink) {
        ValueCheck screen = new ValueCheck(source, flags, false);
        rows.forEach(ReadPurpose.SENDING, row -> {
            String reason = screen.reasonToSkip(row);
            sink.accept(reason == null ? present(row) : new PredictionRow.Skipped(row.label(), reason));
        });
    }

    @Override
    public void close() {
        sources.close();
    }

    private Rows wholeRows(FileOptions options, Collection<String> labels, ModelColumns model) {
        Content content =
                options.content(source, flags.toBuilder().formula(null).build());
        if (flags.formula() != null) {
            content.requireTable(source, "a model with a formula");
        }
        if (content instanceof Content.Vowpal vowpal) {
            return new VowpalRows(vowpal.text(), flags.forPrediction(name -> false));
        }
        if (content instanceof Content.Matrix matrix) {
            MatrixFile file = matrix.file();
            requireNone(labels.stream()
                    .filter(label -> !MatrixRows.hasColumn(file, label))
                    .toList());
            FeatureFlags present = flags.forPrediction(name -> MatrixRows.hasColumn(file, name));
            return new MatrixRows(source, file, present, flags.markers());
        }
        List<String> fields = definition == null ? model.names() : definition.predictorNames();
        Table table = ((Content.Tabular) content)
                .opener()
                .apply(Stream.concat(flags.names().stream(), fields.stream()).toList());
        if (definition != null) {
            DefinitionMatcher matcher = new DefinitionMatcher(table, definition, flags, model);
            requireNone(matcher.absent());
            return TableRows.toPredict(table, matcher.roles(), model);
        }
        requireNone(model.absentFrom(table.names()));
        return TableRows.toPredict(table, flags, model);
    }

    // Taking them as 0 unasked would give predictions that look right and are not.
    private void requireNone(List<String> absent) {
        if (absent.isEmpty()) {
            return;
        }
        String lack = "the file lacks " + count(absent.size(), "column") + " of the model: " + list(absent) + ".";
        if (!mayLackColumns) {
            throw source.error(lack + " Add what is lacking, or pass --missing zero.");
        }
        notes.add(source, lack);
    }

    private static PredictionRow present(FileRow row) {
        Entries entries = row.entries();
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            if (!entries.isZero(i)) {
                values.put(entries.label(i), UpdateWriter.number(entries.re(i), entries.im(i)));
            }
        }
        return new PredictionRow.Present(row.label(), values);
    }
}
