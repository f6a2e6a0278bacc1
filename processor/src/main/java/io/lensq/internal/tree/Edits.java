package io.lensq.internal.tree;

import io.lensq.common.Label;
import io.lensq.internal.matrix.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Changes to the items of a tree, in label order. Edits with one label apply in their order here.
 *
 * @param increments which of the values are added to their item; the others replace it
 */
public record Edits(Page values, BitSet increments) {
    public static Edits setting(Page values) {
        return new Edits(values, new BitSet(0));
    }

    /**
     * Several edits of one vector, as one. Increments are applied one by one and never summed first, so that the
     * result does not depend on which changes happened to share a batch.
     */
    public static Edits inOrder(List<Edits> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        record Single(Label column, Edits source, int index) {}
        List<Single> singles = new ArrayList<>();
        for (Edits source : parts) {
            for (int i = 0; i < source.size(); i++) {
                singles.add(new Single(source.label(i), source, i));
            }
        }
        singles.sort(Comparator.comparing(Single::column));
        Edits all = setting(new Page(EntryTree.WIDTH, singles.size()));
        for (Single single : singles) {
            all.increments.set(all.size(), single.source.increments.get(single.index));
            all.values.addAll(single.source.values, single.index, single.index + 1);
        }
        return all;
    }

    public static Edits of(SparseVector entries, boolean adds) {
        Edits edits = setting(Page.of(entries));
        if (adds) {
            edits.increments.set(0, edits.size());
        }
        return edits;
    }

    int size() {
        return values.size();
    }

    Label label(int edit) {
        return values.label(edit);
    }

    /** Changes an item in place. A new item starts as all zeros, and one left as all zeros is removed. */
    void apply(int edit, Page leaf, int item) {
        boolean adds = increments.get(edit);
        for (int field = 0; field < values.width(); field++) {
            leaf.set(item, field, values.get(edit, field) + (adds ? leaf.get(item, field) : 0));
        }
    }
}
