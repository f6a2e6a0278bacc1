package io.lensq.internal.solve;

import io.lensq.common.Label;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Matrix;
import io.lensq.internal.matrix.Mixture;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.view.RowView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix whose rows are read through a view. They are drawn as they are stored, which biases nothing. */
final class ViewedMatrix implements Matrix {
    private final Matrix stored;
    private final RowView view;
    private final Set<String> namesFound = new HashSet<>();

    ViewedMatrix(Matrix stored, RowView view) {
        this.stored = stored;
        this.view = view;
    }

    /** The view's selected names that the rows read so far answered to. */
    Set<String> namesFound() {
        return namesFound;
    }

    @Override
    public Census census() {
        return stored.census();
    }

    @Override
    public List<Row> readAll() {
        List<Row> rows = stored.readAll();
        noteNames(rows.stream());
        return rows.stream().map(view::apply).toList();
    }

    @Override
    public List<Drawn<Row>> drawRows(Mixture mixture, int draws, long seed) {
        List<Drawn<Row>> rows = stored.drawRows(mixture, draws, seed);
        noteNames(rows.stream().map(Drawn::row));
        return rows.stream().map(drawn -> drawn.map(view::apply)).toList();
    }

    /** The solution would be a sum of the rows as stored, with all their columns. */
    @Override
    public List<Drawn<RowHead>> pinRows(Mixture mixture, int draws, long seed) {
        if (view.hidesColumns()) {
            throw new SolveException(
                    "A sample of columns cannot serve tags, keep, omit or offset. Unset them, or use another route.");
        }
        return stored.pinRows(mixture, draws, seed);
    }

    @Override
    public List<SparseVector> read(List<Label> rows) {
        return stored.read(rows);
    }

    @Override
    public List<SparseVector> readAfter(List<Label> rows, @Nullable Label column, int limit) {
        return stored.readAfter(rows, column, limit);
    }

    @Override
    public List<SparseVector> fetch(List<Label> rows, List<Label> columns) {
        return stored.fetch(rows, columns);
    }

    @Override
    public List<List<Entry>> drawEntries(List<Label> rows, int[] counts, long seed) {
        return stored.drawEntries(rows, counts, seed);
    }

    @Override
    public List<List<Entry>> drawEntriesUniformly(List<Label> rows, int[] counts, long seed) {
        return stored.drawEntriesUniformly(rows, counts, seed);
    }

    private void noteNames(Stream<Row> rows) {
        namesFound.addAll(
                view.namesAmong(rows.flatMap(row -> Stream.of(row.entries().labels()))));
    }
}
