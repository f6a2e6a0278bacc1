package io.lensq.internal.solve.passes;

import io.lensq.internal.passes.PassReport;
import io.lensq.internal.passes.PassVectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** Has every shard do its part of a survey or a pass, to the end. Lists are in the order of the shards. */
public interface PassSource {

    /**
     * Ends at once with a single report if that one is a refusal.
     *
     * @param visited hears how many rows have been surveyed so far, and may throw to give up
     */
    List<PassReport> survey(boolean afresh, int maxColumns, LongConsumer visited);

    /** The vectors are asked for one shard at a time, since all together could be large. */
    List<PassReport.Products> pass(IntFunction<PassVectors> vectorsOfShard);
}
