package io.lensq.internal.topology.router;

import io.lensq.avro.Update;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.TopicContext;
import org.apache.kafka.streams.processor.api.Record;

/** Sends each update to the shard that holds its row. */
public final class UpdateRouter extends Router {
    public static final String NAME = "lensq-update-router";

    public UpdateRouter(TopicContext topicContext) {
        super(NAME, topicContext);
    }

    @Override
    void route(Record<byte[], byte[]> record) {
        ValidUpdate update = record.value() == null
                ? ValidUpdate.ofTombstone(record.key(), record.timestamp())
                : ValidUpdate.of(
                        topicContext.decode(Update.class, record.headers(), record.value()),
                        origin(),
                        record.timestamp());
        admit(update.model());
        RowChange change = update.change();
        byte[] encoded = change.write(new ByteWriter()).toArray();
        outbox.send(
                topicContext.placement().shardOf(change.row()),
                change.mayOverflow()
                        ? new ToShard.RiskyIncrement(update.model(), received(record), encoded, change.version())
                        : new ToShard.Change(update.model(), encoded, change.version()));
        topicContext.observer().updated(change.entries().size());
    }
}
