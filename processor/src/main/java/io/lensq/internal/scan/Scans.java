package io.lensq.internal.scan;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/**
 * The scans of one solve. The first takes each row as it then is, and numbers the columns. Later ones see the same
 * rows as far as those stay decoded, and never a new feature. All may throw {@link ScanException}.
 */
public interface Scans {
    /**
     * Gives each shard's result, in the order of the shards.
     *
     * @param visited hears how many rows have been visited so far, and may throw to give up
     */
    <R> List<R> runEach(IntFunction<? extends Aggregate<R>> ofShard, LongConsumer visited);

    default <R> R run(Aggregate.Mergeable<R> aggregate, LongConsumer visited) {
        return this.<R>runEach(shard -> aggregate, visited).stream()
                .reduce(aggregate::merge)
                .orElseThrow();
    }

    /** From the next scan on, each row is what these effects leave of it. */
    void subtract(IntFunction<LevelEffects> ofShard);

    int shards();

    /** As of the last scan. */
    ScanFacts facts();
}
