package io.lensq.internal.shard;

/**
 * The heap that one shard may fill with what makes solves quick.
 *
 * @param sumsBytes for the sums of all its models
 * @param decodedRowsBytes for rows that stay decoded between passes
 */
public record ShardMemory(long sumsBytes, long decodedRowsBytes) {
    /** A tenth and a fifth of the heap, over all shards, since one instance may come to run them all. */
    public static ShardMemory shareOfHeap(int shards) {
        long heap = Runtime.getRuntime().maxMemory();
        return new ShardMemory(heap / 10 / shards, heap / 5 / shards);
    }
}
