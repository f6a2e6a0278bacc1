package io.lensq.client;

import io.lensq.avro.SampleBatch;

/** For the values of the samples topic. */
public final class SampleBatchSerde extends RecordSerde<SampleBatch> {
    public SampleBatchSerde() {
        super(SampleBatch.class);
    }
}
