package io.lensq.internal.topology.link;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.tree.ByteStore;
import io.lensq.internal.tree.Key;
import java.util.List;

/** A stored value of any size, in pieces that each fit a changelog record, under its key followed by 0, 1, 2 and so on. */
public record Blob(ByteStore store, Key key) {
    /** There must be no value yet. */
    public void put(byte[] value) {
        List<byte[]> pieces = Fragments.pieces(value);
        for (int i = 0; i < pieces.size(); i++) {
            store.put(
                    key.number(i).bytes(),
                    ByteWriter.versioned().raw(pieces.get(i)).toArray());
        }
    }

    /** The value; empty if there is none. */
    public byte[] get() {
        return read(false);
    }

    /** Returns the value and deletes it. */
    public byte[] take() {
        return read(true);
    }

    private byte[] read(boolean delete) {
        ByteWriter value = new ByteWriter();
        for (int i = 0; ; i++) {
            byte[] pieceKey = key.number(i).bytes();
            byte[] piece = store.get(pieceKey);
            if (piece == null) {
                return value.toArray();
            }
            value.raw(ByteReader.versioned(piece).rest());
            if (delete) {
                store.delete(pieceKey);
            }
        }
    }
}
