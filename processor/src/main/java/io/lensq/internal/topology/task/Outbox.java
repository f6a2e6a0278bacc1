package io.lensq.internal.topology.task;

import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import io.lensq.internal.store.Blob;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.message.Received;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToShard;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * All that one task sends, from its stream thread. A record for an inbox is keyed by its partition, a key that its sink
 * uses and does not write. Records carry the time of sending and none of the input's headers.
 */
public final class Outbox {
    private final TopicContext topicContext;
    private final ProcessorContext<Object, byte[]> context;
    private final String[] sinkNames;
    private final CommitRequests commits;

    public Outbox(TopicContext topicContext, String processor, ProcessorContext<Object, byte[]> context) {
        this.topicContext = topicContext;
        this.context = context;
        this.commits = new CommitRequests(context);
        this.sinkNames = Arrays.stream(Sink.values())
                .map(sink -> sinkName(processor, sink))
                .toArray(String[]::new);
    }

    public static String sinkName(String processor, Sink sink) {
        return processor + "-to-" + sink.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public void send(int shard, ToShard message) {
        toInbox(Sink.SHARDS, shard, message.toBytes());
    }

    public void broadcast(ToShard message) {
        for (int shard = 0; shard < topicContext.placement().shards(); shard++) {
            send(shard, message);
        }
    }

    public void send(ToCoordinator message) {
        toInbox(Sink.COORDINATORS, topicContext.placement().coordinatorOf(message.model()), message.toBytes());
    }

    /** For a task's message to its own inbox. */
    public void send(int coordinator, ToCoordinator message) {
        toInbox(Sink.COORDINATORS, coordinator, message.toBytes());
    }

    public void publish(Sink sink, String key, SpecificRecord value) {
        context.forward(encode(sink, key, value), nameOf(sink));
    }

    private Record<Object, byte[]> encode(Sink sink, String key, SpecificRecord value) {
        Headers headers = new RecordHeaders();
        byte[] encoded = topicContext.encode(sink, headers, value);
        return new Record<>(utf8(key), encoded, context.currentSystemTimeMs(), headers);
    }

    /** A reply that its topic would refuse becomes an error that says so. */
    public void reply(String action, Reply reply) {
        Record<Object, byte[]> record = encode(Sink.REPLIES, reply.getId(), reply);
        int bytes = utf8(reply.getId()).length + record.value().length + RecordSize.of(record.headers());
        int room = topicContext.sizeLimits().recordBytes(Sink.REPLIES);
        if (bytes > room) {
            String error = "The reply has " + bytes + " bytes, and " + topicContext.topic(Sink.REPLIES) + " takes "
                    + room + ". Ask for less at a time, or raise that topic's max.message.bytes.";
            record = encode(Sink.REPLIES, reply.getId(), Replies.error(reply.getId(), reply.getModel(), error));
        }
        context.forward(record, nameOf(Sink.REPLIES));
        topicContext.observer().replied(action, bytes <= room && reply.getStatus() == Status.OK);
        commitSoon();
    }

    public void listModel(String model, ModelRecord record) {
        forward(Sink.MODELS, utf8(model), record.toBytes());
    }

    public void tombstone(Sink sink, String model) {
        forward(sink, utf8(model), null);
    }

    public void deadLetter(Received received, RuntimeException reason) {
        int maxBytes = topicContext.sizeLimits().recordBytes(Sink.DEAD_LETTERS);
        context.forward(
                DeadLetter.of(received, reason, context.currentSystemTimeMs(), maxBytes), nameOf(Sink.DEAD_LETTERS));
        topicContext.observer().deadLettered();
    }

    /** Someone waits for what was just sent, and sees nothing until it is committed. */
    public void commitSoon() {
        commits.request();
    }

    private void toInbox(Sink inbox, int partition, byte[] message) {
        if (message.length <= Blob.PIECE_BYTES + 1000) {
            forward(inbox, partition, message);
        } else {
            Fragments.split(context.taskId().toString(), message).forEach(each -> forward(inbox, partition, each));
        }
    }

    private void forward(Sink sink, Object key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), nameOf(sink));
    }

    @SuppressWarnings("EnumOrdinal")
    private String nameOf(Sink sink) {
        return sinkNames[sink.ordinal()];
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
