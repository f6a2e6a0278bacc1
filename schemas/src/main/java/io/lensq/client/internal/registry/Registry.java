package io.lensq.client.internal.registry;

import io.lensq.client.internal.avro.WriterSchema;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.SchemaFiles;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** What a Schema Registry has said so far. An id never changes its schema, so a known one outlives an outage. */
public final class Registry {
    static final int CACHED_IDS = 1000;

    /** A stream of records with one bad id costs a request this often, and a schema restored later is still found. */
    static final Duration REFUSAL_LIFETIME = Duration.ofSeconds(10);

    private record Refusal(Fault fault, long nanos) {}

    private record Input(SchemaId id, @Nullable String topic) {}

    private record Output(String topic, Schema schema) {}

    private final RegistrySettings settings;
    private final RegistryApi api;
    private final LongSupplier nanoClock;
    private final Map<Input, WriterSchema> writers = new ConcurrentHashMap<>();
    private final Map<Input, RegisteredSchema> schemas = new ConcurrentHashMap<>();
    private final Map<Input, Refusal> refusals = new ConcurrentHashMap<>();
    private final Map<Output, byte[]> prefixes = new ConcurrentHashMap<>();

    public Registry(RegistrySettings settings, LongSupplier nanoClock) {
        this.settings = settings;
        this.api = new RegistryApi(new RegistryHttp(settings));
        this.nanoClock = nanoClock;
    }

    /** For a value whose topic is not known. */
    public WriterSchema writerOf(SchemaId id) {
        return writerOf(id, null, "");
    }

    /** An id is unique only within a schema context, which the registry finds from the topic's subject. */
    public WriterSchema writerOf(SchemaId id, @Nullable String topic, String record) {
        return find(writers, new Input(id, topic), record, schema -> new WriterSchema(schema.toAvro()));
    }

    /** The schema of a record that is not one of lensq's. It is the same object for as long as it is remembered. */
    public RegisteredSchema schemaOf(SchemaId id, String topic) {
        return find(schemas, new Input(id, topic), Object.class.getName(), schema -> schema);
    }

    private <V> V find(Map<Input, V> cache, Input input, String record, Function<RegisteredSchema, V> parser) {
        V known = cache.get(input);
        if (known != null) {
            return known;
        }
        Refusal refusal = refusals.get(input);
        if (refusal != null && nanoClock.getAsLong() - refusal.nanos < REFUSAL_LIFETIME.toNanos()) {
            throw refusal.fault;
        }
        try {
            String subject = input.topic == null ? null : settings.subjectOf().apply(input.topic, record);
            return remember(cache, input, parser.apply(api.fetch(input.id, subject)));
        } catch (Fault fault) {
            remember(refusals, input, new Refusal(fault, nanoClock.getAsLong()));
            throw fault;
        }
    }

    /** The bytes that go in front of each record of this schema on this topic. */
    public byte[] prefix(String topic, Schema schema) {
        Output output = new Output(topic, schema);
        byte[] prefix = prefixes.get(output);
        if (prefix != null) {
            return prefix;
        }
        String subject = settings.subjectOf().apply(topic, schema.getFullName());
        // The file, not the generated class's schema, whose Java-only properties other clients would not match.
        String file = SchemaFiles.textOf(schema);
        SchemaId.Serial id = settings.register() ? api.register(subject, file) : api.lookUp(subject, file);
        return remember(prefixes, output, id.toPrefix());
    }

    /** Starts afresh when full. No real topic comes near that, and reads stay free of locks. */
    private static <K, V> V remember(Map<K, V> cache, K key, V value) {
        if (cache.size() >= CACHED_IDS) {
            cache.clear();
        }
        cache.put(key, value);
        return value;
    }
}
