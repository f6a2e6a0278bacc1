package io.lensq.internal.tree;

import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.SparseVector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Edits to an {@link EntryTree}. */
final class EntryEdits {
    private EntryEdits() {}

    static Edits setting(SparseVector values) {
        return new Whole(values, false);
    }

    /**
     * The entries of several changes. Increments are applied one by one and never summed first, so that the result does
     * not depend on which changes happened to share a batch.
     */
    static Edits of(List<RowChange> changes) {
        if (changes.size() == 1) {
            return whole(changes.get(0));
        }
        List<Single> singles = new ArrayList<>();
        for (RowChange change : changes) {
            Whole whole = whole(change);
            for (int i = 0; i < whole.size(); i++) {
                singles.add(new Single(whole.label(i), whole, i));
            }
        }
        singles.sort(Comparator.comparing(Single::column));
        return new Interleaved(singles);
    }

    private static Whole whole(RowChange change) {
        return new Whole(change.entries(), change.op() == RowChange.Op.ADD);
    }

    private record Whole(SparseVector values, boolean adds) implements Edits {
        @Override
        public int size() {
            return values.size();
        }

        @Override
        public Label label(int edit) {
            return values.label(edit);
        }

        @Override
        public void apply(int edit, Table leaf, int item) {
            leaf.set(item, EntryTree.RE, values.re(edit) + (adds ? leaf.get(item, EntryTree.RE) : 0));
            leaf.set(item, EntryTree.IM, values.im(edit) + (adds ? leaf.get(item, EntryTree.IM) : 0));
        }
    }

    private record Single(Label column, Whole source, int index) {}

    private record Interleaved(List<Single> singles) implements Edits {
        @Override
        public int size() {
            return singles.size();
        }

        @Override
        public Label label(int edit) {
            return singles.get(edit).column;
        }

        @Override
        public void apply(int edit, Table leaf, int item) {
            singles.get(edit).source.apply(singles.get(edit).index, leaf, item);
        }
    }
}
