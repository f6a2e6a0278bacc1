package io.lensq.internal.shard;

import io.lensq.internal.passes.PassWorker;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@link PassWorker} of each part that has lately been solved by passes, within one limit on memory. */
final class PassWorkers {
    /** A worker that has been idle this long is between solves, and gives way to another. */
    private static final long BUSY_MILLIS = 10_000;

    /** Decoding again is little beside this wait, so the memory is better freed. */
    private static final long IDLE_MILLIS = 15 * 60_000;

    private record Used(PassWorker worker, long at) {}

    private final long maxBytes;
    private final Map<Long, Used> byPart = new HashMap<>();

    PassWorkers(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    PassWorker open(ModelPart part) {
        Used used = byPart.get(part.id());
        PassWorker worker = used == null ? new PassWorker() : used.worker;
        byPart.put(part.id(), new Used(worker, System.currentTimeMillis()));
        return worker;
    }

    /** The bytes that a part's worker may take. Idle ones are dropped, oldest first, until half of all is free. */
    long roomFor(ModelPart part) {
        long room = maxBytes;
        long busySince = System.currentTimeMillis() - BUSY_MILLIS;
        List<Map.Entry<Long, Used>> newestFirst = byPart.entrySet().stream()
                .filter(entry -> entry.getKey() != part.id())
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().at))
                .toList();
        for (Map.Entry<Long, Used> other : newestFirst) {
            long bytes = other.getValue().worker.bytes();
            if (other.getValue().at < busySince && room - bytes < maxBytes / 2) {
                byPart.remove(other.getKey());
            } else {
                room -= bytes;
            }
        }
        return Math.max(0, room);
    }

    RowListener listenerOf(ModelPart part) {
        Used used = byPart.get(part.id());
        if (used == null) {
            return RowListener.NONE;
        }
        return new RowListener() {
            @Override
            public void after(StoredRow row) {
                used.worker.changed(row.label());
            }
        };
    }

    void remove(ModelPart part) {
        byPart.remove(part.id());
    }

    void removeIdle() {
        byPart.values().removeIf(used -> used.at < System.currentTimeMillis() - IDLE_MILLIS);
    }
}
