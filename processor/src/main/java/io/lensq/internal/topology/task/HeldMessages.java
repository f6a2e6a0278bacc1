package io.lensq.internal.topology.task;

import io.lensq.internal.store.BlobQueue;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Messages that this release cannot act on, kept for a later one under {@code H name number}. Every message for the same
 * model then waits behind them, so that their order holds. Other models go on.
 */
public final class HeldMessages {
    private static final Logger LOG = LoggerFactory.getLogger(HeldMessages.class);
    private static final Key HELD = Key.of('H');

    /** Some tens of milliseconds of work. */
    private static final int REPLAY_SLICE = 10_000;

    private final ByteStore store;
    private final Map<String, BlobQueue> byModel = new HashMap<>();

    private boolean replayWasCutShort;

    public HeldMessages(ByteStore store) {
        this.store = store;
        store.scan(HELD.bytes(), (key, value) -> {
            queueOf(HELD.nameIn(key)).recover(key);
            return true;
        });
    }

    public boolean holds(String model) {
        return byModel.containsKey(model);
    }

    public void add(String model, byte[] message) {
        if (!holds(model)) {
            LOG.warn(
                    "The model {} needs a later release of lensq. Its messages are kept until every instance runs one.",
                    model);
        }
        queueOf(model).add(message);
    }

    /** Offers some of the messages again, in order. {@code handler} says whether it could act on one. */
    public void replay(Predicate<byte[]> handler) {
        int left = REPLAY_SLICE;
        for (BlobQueue queue : byModel.values()) {
            for (; left > 0 && !queue.isEmpty() && handler.test(queue.peek()); left--) {
                queue.remove();
            }
        }
        replayWasCutShort = left == 0;
        byModel.values().removeIf(BlobQueue::isEmpty);
    }

    /** Whether another {@link #replay} might get further than the last. */
    public boolean hasMoreToReplay() {
        return replayWasCutShort;
    }

    private BlobQueue queueOf(String model) {
        return byModel.computeIfAbsent(model, name -> new BlobQueue(store, HELD.name(name)));
    }
}
