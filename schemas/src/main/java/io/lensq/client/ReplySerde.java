package io.lensq.client;

import io.lensq.avro.Reply;

/** For the values of the replies topic. */
public final class ReplySerde extends RecordSerde<Reply> {
    public ReplySerde() {
        super(Reply.class);
    }
}
