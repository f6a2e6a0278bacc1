package io.lensq.internal.shard;

import io.lensq.internal.scan.ScanWorker;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@link ScanWorker} of each model that has lately been scanned, within one limit on memory. */
public final class ScanWorkers {
    /** A worker that has been idle this long is between solves, and gives way to another. */
    private static final long BUSY_MILLIS = 10_000;

    /** Decoding again is little beside this wait, so the memory is better freed. */
    private static final long IDLE_MILLIS = 15 * 60_000;

    private record Used(ScanWorker worker, long at) {}

    private final long maxBytes;
    private final Map<String, Used> byModel = new HashMap<>();

    ScanWorkers(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public ScanWorker open(String model) {
        Used used = byModel.get(model);
        ScanWorker worker = used == null ? new ScanWorker() : used.worker;
        byModel.put(model, new Used(worker, System.currentTimeMillis()));
        return worker;
    }

    /** The bytes that a model's worker may take. Idle ones are dropped, oldest first, until half of all is free. */
    public long roomFor(String model) {
        long room = maxBytes;
        long busySince = System.currentTimeMillis() - BUSY_MILLIS;
        List<Map.Entry<String, Used>> newestFirst = byModel.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(model))
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().at))
                .toList();
        for (Map.Entry<String, Used> other : newestFirst) {
            long bytes = other.getValue().worker.bytes();
            if (other.getValue().at < busySince && room - bytes < maxBytes / 2) {
                byModel.remove(other.getKey());
            } else {
                room -= bytes;
            }
        }
        return Math.max(0, room);
    }

    RowListener listenerOf(String model) {
        Used used = byModel.get(model);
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

    void remove(String model) {
        byModel.remove(model);
    }

    void removeIdle() {
        byModel.values().removeIf(used -> used.at < System.currentTimeMillis() - IDLE_MILLIS);
    }
}
