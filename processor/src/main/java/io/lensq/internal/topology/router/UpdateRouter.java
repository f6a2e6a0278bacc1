package io.lensq.internal.topology.router;

import io.lensq.avro.Update;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.TopicContext;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each update to the shard that holds its row. */
public final class UpdateRouter extends Router {
    public static final String NAME = "lensq-update-router";

    private static final Logger LOG = LoggerFactory.getLogger(UpdateRouter.class);

    /** A producer with a wrong clock stamps every record so. The metric counts them all. */
    private static final long WARNING_INTERVAL_MILLIS = 60_000;

    private long warnedAt;

    public UpdateRouter(TopicContext topicContext) {
        super(NAME, topicContext);
    }

    @Override
    void route(Record<byte[], byte[]> record) {
        ValidUpdate update = record.value() == null
                ? ValidUpdate.ofTombstone(record.key(), record.timestamp())
                : ValidUpdate.of(
                        decode(Update.class, record),
                        model -> topicContext.labelOfObservation(model, origin()),
                        record.timestamp());
        admit(update.model());
        RowChange change = update.change();
        if (!change.row().isNumber() && change.op() != RowChange.Op.DELETE && !update.isObservation()) {
            topicContext.reserveLabel(update.model(), change.row().toString(), origin());
        }
        reportIfFuture(update.model(), record.timestamp());
        byte[] encoded = change.write(new ByteWriter()).toArray();
        outbox.send(
                topicContext.placement().shardOf(change.row()),
                change.mayOverflow()
                        ? new ToShard.RiskyIncrement(update.model(), received(record), encoded, change.version())
                        : new ToShard.Change(update.model(), encoded, change.version()));
        topicContext.observer().updated(change.entries().size());
    }

    private void reportIfFuture(String model, long timestamp) {
        long now = context().currentSystemTimeMs();
        if (!new WallClock(now).isFarBehind(timestamp)) {
            return;
        }
        topicContext.observer().futureTimestamp();
        if (now - warnedAt > WARNING_INTERVAL_MILLIS) {
            warnedAt = now;
            LOG.warn(
                    "Offset {} of {}-{}, for the model {}, is stamped {}, which is far ahead. It is applied, but moves"
                            + " no window. Stamp records in milliseconds since 1970.",
                    origin().offset(),
                    origin().topic(),
                    origin().partition(),
                    model,
                    Instant.ofEpochMilli(timestamp));
        }
    }
}
