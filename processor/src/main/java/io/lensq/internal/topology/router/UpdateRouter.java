package io.lensq.internal.topology.router;

import io.lensq.avro.Update;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.TopicContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each update to the shard that holds its row. */
public final class UpdateRouter extends Router {
    public static final String NAME = "lensq-update-router";

    private static final Logger LOG = LoggerFactory.getLogger(UpdateRouter.class);

    /** A producer with a wrong clock stamps every record so. The metric counts them all. */
    private static final long WARNING_INTERVAL_MILLIS = 60_000;

    private final Map<Destination, List<ToShard.Change>> unsent = new LinkedHashMap<>();
    private long warnedAt;

    private record Destination(int shard, String model) {}

    public UpdateRouter(TopicContext topicContext, ModelLimit modelLimit) {
        super(NAME, topicContext, modelLimit);
    }

    @Override
    void route(InputRecord record) {
        ValidUpdate update = record.value() == null
                ? ValidUpdate.ofTombstone(record.key(), record.timestamp())
                : ValidUpdate.of(
                        decode(Update.class, record),
                        model -> topicContext.labelOfObservation(model, record),
                        record.timestamp());
        admit(update.model());
        RowChange change = update.change();
        if (!change.row().isNumber() && change.op() != RowChange.Op.DELETE && !update.isObservation()) {
            topicContext.reserveLabel(update.model(), change.row().toString(), record);
        }
        reportIfFuture(update.model(), record);
        byte[] encoded = change.write(new ByteWriter()).toArray();
        Destination destination = new Destination(topicContext.placement().shardOf(change.row()), update.model());
        if (change.mayOverflow()) {
            flush();
            outbox.send(
                    destination.shard,
                    new ToShard.RiskyIncrement(update.model(), record.received(), encoded, change.version()));
        } else {
            unsent.computeIfAbsent(destination, any -> new ArrayList<>())
                    .add(new ToShard.Change(update.model(), encoded, change.version()));
        }
        topicContext.observer().updated(change.entries().size());
    }

    @Override
    void flush() {
        unsent.forEach((destination, changes) ->
                outbox.send(destination.shard, changes.size() == 1 ? changes.get(0) : ToShard.Changes.of(changes)));
        unsent.clear();
    }

    /** Streams also closes a processor before it rolls back and reads the records again. */
    @Override
    public void close() {
        unsent.clear();
    }

    private void reportIfFuture(String model, InputRecord record) {
        long timestamp = record.timestamp();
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
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    model,
                    Instant.ofEpochMilli(timestamp));
        }
    }
}
