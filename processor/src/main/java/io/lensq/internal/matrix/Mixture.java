package io.lensq.internal.matrix;

/**
 * A distribution over rows, as the shares of three: by squared length of the row, by squared target, and uniform. The
 * shares are relative, and a part whose weights are all 0 gives its share to the others.
 */
public record Mixture(double byLength, double byTarget, double uniform) {}
