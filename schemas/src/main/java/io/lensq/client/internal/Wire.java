package io.lensq.client.internal;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.internal.avro.AvroInput;
import io.lensq.client.internal.avro.AvroWriters;
import io.lensq.client.internal.avro.SingleObject;
import io.lensq.client.internal.avro.WriterSchema;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.registry.Registry;
import io.lensq.client.internal.registry.RegistrySettings;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.AddedFields;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.SchemaRelease;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads records in whichever encoding each one has, and writes them in one. It checks form, not meaning. Thread-safe. */
public final class Wire {
    /** The key that names the release whose schemas Avro output has. That is 1.0 unless it is set. */
    public static final String OUTPUT_SCHEMAS = "lensq.output.schemas";

    /** An Avro value's schema, and where its fields start. */
    private record AvroValue(WriterSchema writer, int start) {}

    private final Encoding output;
    private final SchemaRelease outputSchemas;
    private final SingleObject singleObject;
    private final @Nullable Registry registry;

    private Wire(Encoding output, SchemaRelease outputSchemas, SingleObject singleObject, @Nullable Registry registry) {
        this.output = output;
        this.outputSchemas = outputSchemas;
        this.singleObject = singleObject;
        this.registry = registry;
    }

    /**
     * Takes its own keys from the configuration and ignores the rest. It makes no request yet.
     *
     * @throws ConfigException if one of them has a value that cannot be used
     */
    public static Wire of(Encoding output, Map<String, ?> config) {
        Registry registry = RegistrySettings.of(config)
                .map(settings -> new Registry(settings, System::nanoTime))
                .orElse(null);
        String schemas = RegistrySettings.text(config, OUTPUT_SCHEMAS);
        SchemaRelease outputSchemas = schemas.isEmpty()
                ? SchemaRelease.V1_0
                : SchemaRelease.numbered(schemas)
                        .orElseThrow(() -> new ConfigException(
                                OUTPUT_SCHEMAS, schemas, "use one of " + String.join(", ", SchemaRelease.numbers())));
        return new Wire(
                output, outputSchemas, new SingleObject(RegistrySettings.text(config, SingleObject.FILES)), registry);
    }

    /**
     * Reads a value that is not null.
     *
     * @param topic where it came from, which tells a registry with schema contexts whose id it bears
     *
     * @throws MalformedRecordException if it is not a record of this type
     * @throws RegistryUnavailableException if that cannot be told just now
     */
    public <T extends SpecificRecord> T decode(Class<T> type, @Nullable String topic, Headers headers, byte[] value) {
        AvroValue avro = null;
        try {
            avro = avroValue(type, topic, headers, value);
            if (value.length > Limits.RECORD_BYTES) {
                throw new Fault("has " + value.length + " bytes, and the limit is " + Limits.RECORD_BYTES
                        + "; split it over several records");
            }
            T record = type.cast(avro == null ? Json.read(type, value) : avro.writer.read(type, value, avro.start));
            Header added = avro != null && isOutput(record) ? headers.lastHeader(AddedFields.HEADER) : null;
            if (added != null && added.value() != null) {
                Json.readAddedFields(added.value(), record);
            }
            return record;
        } catch (Fault fault) {
            CommandAddress address = type == Command.class ? salvage(avro, value) : CommandAddress.UNKNOWN;
            throw new MalformedRecordException(fault.getMessage(), address.id(), address.model());
        }
    }

    /** The same, for a value whose topic is not known. */
    public <T extends SpecificRecord> T decode(Class<T> type, Headers headers, byte[] value) {
        return decode(type, null, headers, value);
    }

    /**
     * Writes a record for a topic. Avro takes the oldest schema that holds it all, so that the most readers know it.
     *
     * @throws IllegalArgumentException if a required field is not set, or a field holds a value of the wrong class
     * @throws RegistryUnavailableException if the topic's schema has no id yet, and none can be had just now
     */
    public byte[] encode(String topic, SpecificRecord record) {
        if (output == Encoding.JSON) {
            return Json.toBytes(record);
        }
        return avro(topic, AddedFields.oldestThatHolds(record), record);
    }

    /**
     * The same, but Avro output keeps the schemas of {@link #OUTPUT_SCHEMAS}, since a consumer cannot resolve a
     * fingerprint that is newer than itself. The fields added since go into a header. Input never does that: its reader
     * must not miss a field.
     */
    public byte[] encode(String topic, Headers headers, SpecificRecord record) {
        if (!isOutput(record)) {
            return encode(topic, record);
        }
        // A record that is passed on may still carry the header of what it was read from.
        headers.remove(AddedFields.HEADER);
        if (output == Encoding.JSON) {
            return Json.toBytes(record);
        }
        if (AddedFields.oldestThatHolds(record).isAfter(outputSchemas)) {
            headers.add(AddedFields.HEADER, Json.fieldsAddedAfter(outputSchemas, record));
        }
        return avro(topic, outputSchemas, record);
    }

    /**
     * The schema of a record that is not one of lensq's.
     *
     * @throws Fault if the registry has none of this id, or there is no registry
     * @throws RegistryUnavailableException if that cannot be told just now
     */
    public Schema registeredSchema(SchemaId id, String topic) {
        return registered(id, Object.class, topic).schema();
    }

    private byte[] avro(String topic, SchemaRelease release, SpecificRecord record) {
        Schema schema = release.schemaOf(record.getSchema());
        byte[] prefix = registry == null ? SingleObject.header(schema) : registry.prefix(topic, schema);
        return AvroWriters.write(prefix, schema, record);
    }

    private static boolean isOutput(SpecificRecord record) {
        return record instanceof Solution || record instanceof Reply;
    }

    /** Null for JSON. */
    private @Nullable AvroValue avroValue(Class<?> type, @Nullable String topic, Headers headers, byte[] value) {
        Header schemaId = headers.lastHeader(SchemaId.HEADER);
        // A dead letter that is corrected and sent again may still carry the header of its first encoding.
        if (schemaId != null && schemaId.value() != null && !Json.isInBraces(value) && !singleObject.knows(value)) {
            return new AvroValue(registered(SchemaId.parse(schemaId.value()), type, topic), 0);
        }
        if (SingleObject.marks(value)) {
            return new AvroValue(singleObject.writerOf(value), SingleObject.HEADER_BYTES);
        }
        if (Json.startsLikeJson(value)) {
            return null;
        }
        if (SchemaId.prefixes(value)) {
            return new AvroValue(registered(SchemaId.parse(value), type, topic), SchemaId.PREFIX_BYTES);
        }
        throw new Fault((value.length == 0 ? "is empty" : "is in no known encoding")
                + "; send a JSON object in UTF-8, Avro single-object encoding, or Avro in Schema Registry framing");
    }

    private WriterSchema registered(SchemaId id, Class<?> type, @Nullable String topic) {
        return registryFor(id).writerOf(id, topic, type.getName());
    }

    /** Throws {@link Fault} if there is no registry to ask for this id. */
    public Registry registryFor(SchemaId id) {
        if (registry == null) {
            throw new Fault("names " + id + ", but its reader has no Schema Registry; give it one with"
                    + " --schema-registry or schema.registry.url");
        }
        return registry;
    }

    private static CommandAddress salvage(@Nullable AvroValue avro, byte[] value) {
        return avro == null
                ? CommandAddress.inJson(value)
                : CommandAddress.inAvro(avro.writer.schema(), new AvroInput(value, avro.start));
    }
}
