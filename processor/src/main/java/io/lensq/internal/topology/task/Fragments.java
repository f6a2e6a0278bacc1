package io.lensq.internal.topology.task;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.store.Blob;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries a message that is too large for one record. A fragment is the format version, the tag {@code F}, the sending
 * task, its index, a flag for the last, and a piece of the message.
 *
 * <p>A receiver may commit between two fragments, so it keeps them in its store, under {@code F sender index}. One task
 * sends one message at a time, so its name is enough to tell them apart.
 */
public final class Fragments {

    private static final Format FORMAT = new Format("fragment", 1);

    private static final char TAG = 'F';

    private Fragments() {}

    static List<byte[]> split(String sender, byte[] message) {
        List<byte[]> pieces = Blob.pieces(message);
        List<byte[]> fragments = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            ByteWriter out = FORMAT.writer().u8(TAG).text(sender).count(i);
            fragments.add(out.bool(i == pieces.size() - 1).raw(pieces.get(i)).toArray());
        }
        return fragments;
    }

    /** The whole message that a record is or completes; null if more of it is to come. */
    public static byte @Nullable [] join(ByteStore store, byte[] record) {
        if (record[1] != TAG) {
            return record;
        }
        ByteReader in = FORMAT.reader(record);
        in.u8();
        Blob received = new Blob(store, Key.of(TAG).name(in.text()));
        int index = in.size();
        if (!in.bool()) {
            received.putPiece(index, in.rest());
            return null;
        }
        byte[] whole = new ByteWriter().raw(received.get()).raw(in.rest()).toArray();
        received.delete();
        return whole;
    }
}
