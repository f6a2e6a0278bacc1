package io.lensq.internal.topology.coordinator;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.topology.message.Request;
import java.time.Duration;
import java.util.Arrays;

/**
 * A model's options, and how far it has moved since it was last solved. Stored as the format version, the options, and
 * then counts: the number of shards, each one's updates, the revision, the solved mark, and the time of that solve.
 */
final class ModelState {
    /** A point in a model's history. */
    record Mark(long updates, long revision) {}

    private final long[] updatesByShard;
    private Options options = Options.DEFAULTS;
    private long revision;
    private Mark solved = new Mark(0, 0);
    private long solvedAt;
    // Parsed once, since every model is asked several times a second whether it is due.
    private long everyMillis;
    private long afterUpdates;

    ModelState(int shards, long now) {
        updatesByShard = new long[shards];
        solvedAt = now;
        readTriggers();
    }

    ModelState(byte[] record) {
        ByteReader in = ByteReader.versioned(record);
        options = Options.DEFAULTS.with(Request.readOptions(in));
        updatesByShard = new long[in.size()];
        Arrays.setAll(updatesByShard, shard -> in.count());
        revision = in.count();
        solved = new Mark(in.count(), in.count());
        solvedAt = in.count();
        readTriggers();
    }

    byte[] toRecord() {
        ByteWriter out = Request.writeOptions(ByteWriter.versioned(), options.given());
        out.count(updatesByShard.length);
        Arrays.stream(updatesByShard).forEach(out::count);
        return out.count(revision)
                .count(solved.updates)
                .count(solved.revision)
                .count(solvedAt)
                .toArray();
    }

    Options options() {
        return options;
    }

    void configure(Options changed) {
        if (revision == 0 || !changed.given().equals(options.given())) {
            options = changed;
            revision++;
            readTriggers();
        }
    }

    /** Whether this is news. */
    boolean hear(int shard, long updates) {
        boolean news = updatesByShard[shard] != updates;
        updatesByShard[shard] = updates;
        return news;
    }

    /** Whether the model has had an update or a configure. */
    boolean exists() {
        return revision > 0 || mark().updates > 0;
    }

    Mark mark() {
        long updates = 0;
        for (long count : updatesByShard) {
            updates += count;
        }
        return new Mark(updates, revision);
    }

    void solved(Mark mark, long now) {
        solved = mark;
        solvedAt = now;
    }

    /** Puts off the next periodic solve, which stays owed. */
    void postpone(long now) {
        solvedAt = now;
    }

    long solvedAt() {
        return solvedAt;
    }

    /** However many triggers have fired, one solve answers them all. */
    boolean isDue(long now) {
        Mark mark = mark();
        boolean changed = mark.updates > 0 && !mark.equals(solved);
        return changed && (now - solvedAt >= everyMillis || mark.updates - solved.updates >= afterUpdates);
    }

    /** Starts afresh after a drop. The counts stay: they are zero unless updates have come since. */
    void forget(long now) {
        options = Options.DEFAULTS;
        revision = 0;
        solved(new Mark(0, 0), now);
        readTriggers();
    }

    private void readTriggers() {
        everyMillis = options.find(Option.SOLVE_EVERY).map(Duration::toMillis).orElse(Long.MAX_VALUE);
        afterUpdates = options.find(Option.SOLVE_AFTER).orElse(Long.MAX_VALUE);
    }
}
