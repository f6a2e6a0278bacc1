package io.lensq.internal.store;

import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stored value of any size, in pieces that each fit a changelog record, under its key followed by 0, 1, 2 and so on. */
public record Blob(ByteStore store, Key key) {

    private static final Format FORMAT = new Format("piece of a large value", 1);
    /** Leaves room for any envelope under a default broker's limit. */
    public static final int PIECE_BYTES = 900_000;

    /** At least one piece, each small enough for a record. */
    public static List<byte[]> pieces(byte[] whole) {
        List<byte[]> pieces = new ArrayList<>();
        for (int start = 0; start == 0 || start < whole.length; start += PIECE_BYTES) {
            pieces.add(Arrays.copyOfRange(whole, start, Math.min(whole.length, start + PIECE_BYTES)));
        }
        return pieces;
    }

    /** There must be no value yet. */
    public void put(byte[] value) {
        List<byte[]> pieces = pieces(value);
        for (int i = 0; i < pieces.size(); i++) {
            putPiece(i, pieces.get(i));
        }
    }

    public void putPiece(int index, byte[] piece) {
        store.put(keyOf(index), FORMAT.writer().raw(piece).toArray());
    }

    /** The value; empty if there is none. */
    public byte[] get() {
        ByteWriter value = new ByteWriter();
        for (int i = 0; ; i++) {
            byte[] piece = store.get(keyOf(i));
            if (piece == null) {
                return value.toArray();
            }
            value.raw(FORMAT.reader(piece).rest());
        }
    }

    public boolean exists() {
        return store.get(keyOf(0)) != null;
    }

    public void delete() {
        for (int i = 0; store.get(keyOf(i)) != null; i++) {
            store.delete(keyOf(i));
        }
    }

    private byte[] keyOf(int index) {
        return key.number(index).bytes();
    }
}
