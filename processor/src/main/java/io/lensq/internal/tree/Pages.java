package io.lensq.internal.tree;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Label;

/** The numbered pages of one tree, under a key of their own. A value is the format version and a {@link Table}. */
record Pages(ByteStore store, Key key) {
    Table read(long page, int width) {
        return Table.read(open(page), width);
    }

    Table readSome(long page, int width, Label[] wanted) {
        return Table.readSome(open(page), width, wanted);
    }

    private ByteReader open(long page) {
        return ByteReader.versioned(store.require(key.number(page).bytes()));
    }

    void write(long page, Table table) {
        store.put(key.number(page).bytes(), table.write(ByteWriter.versioned()).toArray());
    }

    void delete(long page) {
        store.delete(key.number(page).bytes());
    }
}
