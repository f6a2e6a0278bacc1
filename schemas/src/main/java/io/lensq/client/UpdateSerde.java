package io.lensq.client;

import io.lensq.avro.Update;

/** For the values of the updates topic. */
public final class UpdateSerde extends RecordSerde<Update> {
    public UpdateSerde() {
        super(Update.class);
    }
}
