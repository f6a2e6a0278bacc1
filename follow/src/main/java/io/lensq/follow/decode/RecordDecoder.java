package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.follow.decode.SourceRecord.Action;
import io.lensq.follow.decode.SourceRecord.Form;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads keys and values, each in whichever encoding it has. Thread-safe. */
public final class RecordDecoder {
    private static final String KEY_SCHEMA_HEADER = "__key_schema_id";
    private static final String DELETED = "__deleted";
    private static final int MICROS_PER_MILLI = 1000;

    private record Payload(JsonNode tree, boolean typed) {}

    private final Wire wire;
    private final String topic;

    /** The wire finds the schemas of Avro records. */
    public RecordDecoder(Wire wire, String topic) {
        this.wire = wire;
        this.topic = topic;
    }

    /**
     * Reads a record's value.
     *
     * @throws Fault if it cannot be read
     * @throws RegistryUnavailableException if that cannot be told just now
     */
    public SourceRecord value(Headers headers, byte @Nullable [] value, long timestamp) {
        Payload payload = value == null ? new Payload(NullNode.getInstance(), false) : payload(headers, value);
        JsonNode tree = payload.tree();
        long micros = timestamp * MICROS_PER_MILLI;
        if (tree.isNull()) {
            return flat(Action.DELETE, Form.TOMBSTONE, payload, micros);
        }
        if (!tree.isObject()) {
            throw new Fault("is not an object with fields; send one row in each record");
        }
        if (ChangeEnvelope.matches(tree)) {
            return ChangeEnvelope.read(tree, micros, payload.typed());
        }
        Decimals.readVariableScales(tree);
        JsonNode deleted = ((ObjectNode) tree).remove(DELETED);
        return deleted == null
                ? flat(Action.WRITE, Form.PLAIN, payload, micros)
                : flat(deleted.asBoolean() ? Action.DELETE : Action.WRITE, Form.FLATTENED, payload, micros);
    }

    /** Whether the key names an Avro schema, or just starts like one that does, as the eight bytes of a number may. */
    public static boolean mayBeAvro(Headers headers, byte[] key) {
        return keySchemaId(headers) != null || SchemaId.prefixes(key);
    }

    /**
     * A key's fields, or else its text; JSON's null if there is none. Bytes that are not text are spelt in hexadecimal.
     *
     * @param avro whether the topic's keys are Avro records
     * @throws Fault if they are, and this one cannot be read
     * @throws RegistryUnavailableException if that cannot be told just now
     */
    public JsonNode key(Headers headers, byte @Nullable [] key, boolean avro) {
        if (key == null) {
            return NullNode.getInstance();
        }
        if (avro && mayBeAvro(headers, key)) {
            byte[] id = keySchemaId(headers);
            try {
                return id != null
                        ? avro(SchemaId.parse(id), key, 0).tree()
                        : avro(SchemaId.parse(key), key, SchemaId.PREFIX_BYTES).tree();
            } catch (Fault fault) {
                throw fault.inField("the key");
            }
        }
        String text = new String(key, UTF_8);
        int start = isFramedJson(key) ? SchemaId.PREFIX_BYTES : 0;
        if (start > 0 || Json.isInBraces(key) || text.startsWith("\"") || text.equals("null")) {
            try {
                return json(key, start).tree();
            } catch (Fault notJson) {
                // It still names a row, by its bytes.
            }
        }
        boolean binary = text.chars().anyMatch(c -> c < ' ' || c == 0xFFFD);
        return TextNode.valueOf(binary ? "0x" + HexFormat.of().formatHex(key) : text);
    }

    private static byte @Nullable [] keySchemaId(Headers headers) {
        Header header = headers.lastHeader(KEY_SCHEMA_HEADER);
        return header == null ? null : header.value();
    }

    private static SourceRecord flat(Action action, Form form, Payload payload, long micros) {
        return new SourceRecord(
                action, form, payload.tree(), MissingNode.getInstance(), List.of(), micros, payload.typed());
    }

    private Payload payload(Headers headers, byte[] value) {
        if (value.length > Limits.RECORD_BYTES) {
            throw new Fault("has " + value.length + " bytes, and the limit is " + Limits.RECORD_BYTES);
        }
        Header schemaId = headers.lastHeader(SchemaId.HEADER);
        if (schemaId != null && schemaId.value() != null && !Json.isInBraces(value)) {
            return avro(SchemaId.parse(schemaId.value()), value, 0);
        }
        if (!SchemaId.prefixes(value)) {
            return json(value, 0);
        }
        return isFramedJson(value)
                ? json(value, SchemaId.PREFIX_BYTES)
                : avro(SchemaId.parse(value), value, SchemaId.PREFIX_BYTES);
    }

    /** A JSON Schema serializer puts the same five bytes in front of plain JSON. */
    private static boolean isFramedJson(byte[] bytes) {
        int start = SchemaId.PREFIX_BYTES;
        return SchemaId.prefixes(bytes)
                && bytes.length > start + 1
                && bytes[start] == '{'
                && bytes[start + 1] == '"'
                && bytes[bytes.length - 1] == '}';
    }

    private Payload avro(SchemaId id, byte[] value, int start) {
        return new Payload(AvroValues.read(wire.registeredSchema(id, topic), value, start), true);
    }

    private static Payload json(byte[] bytes, int start) {
        JsonNode tree = JsonValues.read(bytes, start);
        return ConnectJson.matches(tree)
                ? new Payload(ConnectJson.payload(tree), tree.path("schema").isObject())
                : new Payload(tree, false);
    }
}
