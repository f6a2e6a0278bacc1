package io.lensq.internal.topology.router;

import static java.util.Objects.requireNonNull;

import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.TopicContext;
import java.util.OptionalLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Reads a topic that users write to. A record that it cannot route goes to the dead letters and stops nothing. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
public abstract class Router extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    /** The global store whose processor reads the list of models. */
    public static final String MODELS_STORE = "lensq-models";

    public static final int MAX_MODELS = 10_000;

    final TopicContext topicContext;
    Outbox outbox;

    private final String name;
    private final ModelLimit modelLimit;
    private long nextOffset;

    Router(String name, TopicContext topicContext, ModelLimit modelLimit) {
        this.modelLimit = modelLimit;
        this.name = name;
        this.topicContext = topicContext;
    }

    /** Throws {@link MalformedRecordException} before it has sent anything, or not at all. */
    abstract void route(InputRecord record);

    /** Sends whatever {@link #route} has collected. */
    void flush() {}

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        outbox = new Outbox(topicContext, name, context);

        nextOffset = 0;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        for (InputRecord member :
                RecordGroups.membersOf(record, context().recordMetadata().orElseThrow())) {
            checkForLostRecords(member);
            try {
                route(member);
            } catch (MalformedRecordException e) {
                outbox.deadLetter(member.received(), e);
            }
        }
        flush();
    }

    private void checkForLostRecords(RecordMetadata origin) {
        if (origin.offset() > nextOffset) {
            topicContext.checkGap(
                    new TopicPartition(origin.topic(), origin.partition()),
                    nextOffset == 0 ? OptionalLong.empty() : OptionalLong.of(nextOffset),
                    origin.offset());
        }
        nextOffset = origin.offset() + 1;
    }

    <T extends SpecificRecord> T decode(Class<T> type, InputRecord record) {
        return topicContext.decode(type, record.topic(), record.headers(), requireNonNull(record.value()));
    }

    void admit(String model) {
        modelLimit.admit(model, context().currentSystemTimeMs());
    }
}
