package io.lensq.internal.shard;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.util.ArrayList;
import java.util.List;

/**
 * One model's changes that are stored but not yet in its trees. They lie in small chunks under {@code J name number},
 * each the format version and then changes back to back. Version 2 may hold weights.
 *
 * <p>The open chunk is put again at every message. That is nearly free in a cached store, which passes on only the last
 * put before each commit, and it is the only batching that Kafka Streams makes part of the transaction.
 */
final class Journal {

    static final Format FORMAT = new Format("journal chunk", 2);
    static final Key CHUNKS = Key.of('J');

    /** About 80 small updates: few keys, and little to copy at each put. */
    private static final int CHUNK_BYTES = 2048;

    private final ByteStore store;
    private final Key key;
    private ByteWriter open = FORMAT.writer(1);
    private int openVersion = 1;
    private byte[] openKey;
    private int closedChunks;
    private final Backlog backlog = new Backlog();
    private int quietRounds;

    /** Picks up whatever the store holds for the model. */
    Journal(ByteStore store, String model) {
        this.store = store;
        this.key = CHUNKS.name(model);
        this.openKey = key.number(0).bytes();
        for (byte[] chunk = store.get(openKey); chunk != null; chunk = store.get(openKey)) {
            List<RowChange> changes = new ArrayList<>();
            decode(chunk, changes);
            long entries = changes.stream()
                    .mapToLong(change -> change.entries().size())
                    .sum();
            backlog.add(changes.size(), entries, chunk.length);
            closeChunk();
        }
    }

    Backlog backlog() {
        return backlog;
    }

    /** Counts a round of maintenance, and returns how many have passed since the last change. */
    int passRound() {
        return ++quietRounds;
    }

    /** Appends changes as {@link RowChange#write} encoded them, and returns what they add to the backlog. */
    Backlog append(List<byte[]> changes, int version) {
        Backlog added = new Backlog();
        for (byte[] change : changes) {
            open.raw(change);
            added.add(1, RowChange.entryCount(change), change.length);
        }
        byte[] chunk = open.toArray();
        openVersion = Math.max(openVersion, version);
        chunk[0] = (byte) openVersion;
        store.put(openKey, chunk);
        quietRounds = 0;
        backlog.add(added);
        if (open.size() >= CHUNK_BYTES) {
            closeChunk();
        }
        return added;
    }

    /** Removes the changes from the store and returns them in order. The journal is of no use afterwards. */
    List<RowChange> drain() {
        List<RowChange> changes = new ArrayList<>(backlog.updates() + 1);
        for (int chunk = 0; changes.size() < backlog.updates(); chunk++) {
            byte[] chunkKey = key.number(chunk).bytes();
            decode(store.require(chunkKey), changes);
            store.delete(chunkKey);
        }
        return changes;
    }

    private void closeChunk() {
        open = FORMAT.writer(1);
        openVersion = 1;
        openKey = key.number(++closedChunks).bytes();
    }

    private static void decode(byte[] chunk, List<RowChange> into) {
        ByteReader in = FORMAT.reader(chunk);
        while (in.hasMore()) {
            into.add(RowChange.read(in));
        }
    }
}
