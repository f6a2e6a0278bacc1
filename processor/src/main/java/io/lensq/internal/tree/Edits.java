package io.lensq.internal.tree;

import io.lensq.internal.matrix.Label;

/** Changes to the items of a tree, in label order. Edits with one label apply in their order here. */
interface Edits {
    int size();

    Label label(int edit);

    /** Changes an item in place. A new item starts as all zeros, and one left as all zeros is removed. */
    void apply(int edit, Table leaf, int item);
}
