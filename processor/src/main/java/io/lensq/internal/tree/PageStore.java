package io.lensq.internal.tree;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;

/** The numbered pages of one tree, under a key of their own. A value is the format version and a {@link Page}. */
public record PageStore(ByteStore store, Key key) {

    private static final Format FORMAT = new Format("page of a tree", 1);

    Page read(long page, int width) {
        return Page.read(open(page), width);
    }

    Page readSome(long page, int width, Label[] wanted) {
        return Page.readSome(open(page), width, wanted);
    }

    private ByteReader open(long page) {
        return FORMAT.reader(store.require(key.number(page).bytes()));
    }

    void write(long page, Page table) {
        store.put(key.number(page).bytes(), table.write(FORMAT.writer()).toArray());
    }

    void delete(long page) {
        store.delete(key.number(page).bytes());
    }
}
