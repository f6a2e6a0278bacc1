package io.lensq.internal.topology.router;

import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.topology.message.Received;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.TopicContext;
import java.util.List;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;

/** Reads a topic that users write to. A record that it cannot route goes to the dead letters and stops nothing. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
public abstract class Router extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    /** The global store that lists the models. */
    public static final String MODELS_STORE = "lensq-models";

    public static final int MAX_MODELS = 10_000;

    final TopicContext topicContext;
    Outbox outbox;

    private final String name;
    private ModelLimit modelLimit;

    Router(String name, TopicContext topicContext) {
        this.name = name;
        this.topicContext = topicContext;
    }

    /** Throws {@link MalformedRecordException} before it has sent anything, or not at all. */
    abstract void route(Record<byte[], byte[]> record);

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        outbox = new Outbox(topicContext, name, context);
        KeyValueStore<String, byte[]> models = context.getStateStore(MODELS_STORE);
        modelLimit = new ModelLimit(model -> models.get(model) != null, models::approximateNumEntries, MAX_MODELS);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        try {
            route(record);
        } catch (MalformedRecordException e) {
            outbox.deadLetter(received(record), e);
        }
    }

    void admit(String model) {
        modelLimit.admit(model, context().currentSystemTimeMs());
    }

    RecordMetadata origin() {
        return context().recordMetadata().orElseThrow();
    }

    Received received(Record<byte[], byte[]> record) {
        RecordMetadata origin = origin();
        return new Received(
                origin.topic(),
                origin.partition(),
                origin.offset(),
                record.key(),
                record.value(),
                List.of(record.headers().toArray()));
    }
}
