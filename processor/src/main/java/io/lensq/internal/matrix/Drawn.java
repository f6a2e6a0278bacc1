package io.lensq.internal.matrix;

import java.util.function.Function;

/**
 * A row that came up at least once.
 *
 * <p>A shard reports each row's probability as it is at the moment of the draw, so updates since the census bias nothing.
 *
 * @param times how many of the draws gave it
 * @param probability the chance that a single draw gives it
 */
public record Drawn<T>(T row, int times, double probability) {

    public <U> Drawn<U> map(Function<T, U> read) {
        return new Drawn<>(read.apply(row), times, probability);
    }
}
