package io.lensq.internal.shard;

/**
 * One shard's part of one of the three distributions that rows are drawn from.
 *
 * @param share the chance that a draw over the whole model is of this distribution and falls to this shard
 * @param draws how many did
 */
public record Quota(double share, int draws) {}
