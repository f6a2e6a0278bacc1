package io.lensq.client;

import io.lensq.avro.Solution;

/** For the values of the solutions topic. */
public final class SolutionSerde extends RecordSerde<Solution> {
    public SolutionSerde() {
        super(Solution.class);
    }
}
