package io.lensq.internal.topology.coordinator;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The processes that began a job and never ended it. A job starts again wherever its task opens, so one that kills its
 * process, as by running out of memory, would otherwise kill every restart. The record is committed with the job's
 * first question, and so before any of its real work.
 *
 * <pre>A name kind    version, the job's name, the time of the last attempt, the ids of the processes</pre>
 */
final class Attempts {
    /** One interrupted attempt is routine and two can be bad luck. */
    static final int LIMIT = 3;

    /** Then the job gets one more attempt, in case the cause lay elsewhere. */
    static final Duration PAUSE = Duration.ofHours(1);

    private static final Format FORMAT = new Format("count of attempts", 1);
    private static final Key ATTEMPTS = Key.of('A');

    private final ByteStore store;
    private final byte[] key;

    private Attempts(ByteStore store, String model, char kind) {
        this.store = store;
        this.key = ATTEMPTS.name(model).tag(kind).bytes();
    }

    static Attempts ofCommands(ByteStore store, String model) {
        return new Attempts(store, model, 'c');
    }

    static Attempts ofTriggeredSolves(ByteStore store, String model) {
        return new Attempts(store, model, 't');
    }

    static String refusal(String job) {
        return LIMIT + " lensq processes in a row began " + job
                + " and did not live to finish it, so it was not tried again. If they ran out"
                + " of memory, give lensq a larger heap, or lower solve-memory.";
    }

    /** Whether the job may start. A task that reopens in a process that has tried it already does not count again. */
    boolean begin(String job, long process, long now) {
        List<Long> processes = new ArrayList<>();
        byte[] record = store.get(key);
        if (record != null) {
            ByteReader in = FORMAT.reader(record);
            if (in.text().equals(job)) {
                long last = in.count();
                processes.addAll(in.list(ByteReader::i64));
                if (processes.contains(process)) {
                    return true;
                }
                if (processes.size() >= LIMIT && now - last < PAUSE.toMillis()) {
                    return false;
                }
            }
        }
        processes.add(process);
        List<Long> latest = processes.subList(Math.max(0, processes.size() - LIMIT), processes.size());
        store.put(
                key,
                FORMAT.writer()
                        .text(job)
                        .count(now)
                        .list(latest, ByteWriter::i64)
                        .toArray());
        return true;
    }

    /** The job has ended, well or not, and its process lives. */
    void end() {
        if (store.get(key) != null) {
            store.delete(key);
        }
    }
}
