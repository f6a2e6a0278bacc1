package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.registry.RegisteredSchema;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.follow.decode.Decoding.Keys;
import io.lensq.follow.decode.Decoding.Names;
import io.lensq.follow.decode.protobuf.ProtobufMessage;
import io.lensq.follow.decode.protobuf.ProtobufSchema;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Turns keys and values into trees, each from whichever encoding it has. Thread-safe. */
final class Encodings {
    private static final String KEY_SCHEMA_HEADER = "__key_schema_id";
    private static final int GUID_PREFIX_BYTES = 17;

    /** Reads the bytes from the start on. Protobuf's message indexes follow the schema's id, in its header if it has one. */
    private interface SchemaReader {
        Payload read(byte[] bytes, int start, @Nullable ByteBuffer restOfHeader);
    }

    private final Function<SchemaId, RegisteredSchema> registry;
    private final @Nullable ProtobufMessage bare;

    /** By identity, and for as long as the registry's client remembers the schema. */
    private final Cache<RegisteredSchema, SchemaReader> readers =
            Caffeine.newBuilder().weakKeys().build();

    /** The message is that of values with no framing, if they are Protobuf. */
    Encodings(Function<SchemaId, RegisteredSchema> registry, @Nullable ProtobufMessage bare) {
        this.registry = registry;
        this.bare = bare;
    }

    /** JSON's null for a tombstone. */
    Payload value(Headers headers, byte @Nullable [] value) {
        if (value == null) {
            return new Payload(NullNode.getInstance(), false);
        }
        if (value.length > Limits.RECORD_BYTES) {
            throw new Fault("has " + value.length + " bytes, and the limit is " + Limits.RECORD_BYTES);
        }
        byte[] header = header(headers, SchemaId.HEADER);
        Payload payload;
        if (header != null || SchemaId.prefixes(value)) {
            payload = framed(header, value);
        } else {
            payload = bare == null ? json(value, 0) : new Payload(bare.read(ByteBuffer.wrap(value)), false);
        }
        return payload.tree().isTextual() ? withoutSchema(JsonValues.unquote(payload.tree())) : payload;
    }

    /** A value in a field of another: an object, JSON within text, or framed bytes, themselves or in base64. */
    Payload embedded(JsonNode field) {
        if (!field.isTextual() && !field.isBinary()) {
            return withoutSchema(field);
        }
        String text = field.asText();
        try {
            return value(
                    new RecordHeaders(),
                    text.startsWith("{")
                            ? text.getBytes(UTF_8)
                            : Base64.getDecoder().decode(text));
        } catch (IllegalArgumentException notBase64) {
            throw new Fault("holds data that is neither JSON nor base64");
        }
    }

    /** A key's fields, or else its value; JSON's null if there is none. Unknown bytes are spelt in hexadecimal. */
    JsonNode key(Headers headers, byte @Nullable [] key, Decoding decoding) {
        if (key == null) {
            return NullNode.getInstance();
        }
        if (decoding.keys() == Keys.INTEGER && mayBeInteger(key)) {
            return LongNode.valueOf(new BigInteger(key).longValue());
        }
        if (decoding.keys() == Keys.REGISTERED && namesSchema(headers, key)) {
            try {
                return framed(header(headers, KEY_SCHEMA_HEADER), key).tree();
            } catch (Fault fault) {
                throw fault.inField("the key");
            }
        }
        String text = new String(key, UTF_8);
        boolean released = decoding.names() == Names.RELEASED;
        boolean framed = SchemaId.prefixes(key)
                && isInBraces(key, SchemaId.PREFIX_BYTES)
                && (!released
                        || (key[SchemaId.PREFIX_BYTES] == '{'
                                && key[SchemaId.PREFIX_BYTES + 1] == '"'
                                && text.endsWith("}")));
        if (framed || Json.isInBraces(key) || text.startsWith("\"") || text.equals("null")) {
            try {
                JsonNode tree = json(key, framed ? SchemaId.PREFIX_BYTES : 0).tree();
                return released || !tree.asText().startsWith("{") ? tree : JsonValues.unquote(tree);
            } catch (Fault notJson) {
                // It still names a row, by its bytes.
            }
        }
        boolean binary = text.chars().anyMatch(c -> c < ' ' || c == 0xFFFD);
        return TextNode.valueOf(binary ? "0x" + HexFormat.of().formatHex(key) : text);
    }

    static boolean mayBeInteger(byte[] key) {
        return key.length == Integer.BYTES || key.length == Long.BYTES;
    }

    /** Whether the key names a schema, or just starts like one that does, as the eight bytes of a number may. */
    static boolean namesSchema(Headers headers, byte[] key) {
        return header(headers, KEY_SCHEMA_HEADER) != null || SchemaId.prefixes(key);
    }

    /** Whether the key needs its schema, and can be read with it. A JSON object needs none. */
    boolean isRegisteredKey(Headers headers, byte[] key) {
        byte[] header = header(headers, KEY_SCHEMA_HEADER);
        try {
            return jsonObject(key, header == null ? SchemaId.PREFIX_BYTES : 0) == null
                    && !framed(header, key).tree().isNull();
        } catch (Fault unreadable) {
            return false;
        }
    }

    /** The schema's id is in the header if there is one, and else in front. */
    private Payload framed(byte @Nullable [] header, byte[] bytes) {
        int start = header == null ? SchemaId.PREFIX_BYTES : 0;
        Payload json = jsonObject(bytes, start);
        if (json != null) {
            return json;
        }
        SchemaId id = SchemaId.parse(header == null ? bytes : header);
        RegisteredSchema schema;
        try {
            schema = registry.apply(id);
        } catch (Fault unknown) {
            if (isInBraces(bytes, start)) {
                return json(bytes, start);
            }
            throw unknown;
        }
        ByteBuffer restOfHeader = header == null
                ? null
                : ByteBuffer.wrap(header)
                        .position(id instanceof SchemaId.Guid ? GUID_PREFIX_BYTES : SchemaId.PREFIX_BYTES);
        return readers.get(schema, Encodings::reader).read(bytes, start, restOfHeader);
    }

    /** Null unless it is one with fields. Binary values start and end like JSON by chance, but are not valid JSON. */
    private static @Nullable Payload jsonObject(byte[] bytes, int start) {
        JsonNode tree;
        try {
            tree = isInBraces(bytes, start) ? JsonValues.read(bytes, start) : NullNode.getInstance();
        } catch (Fault notJson) {
            return null;
        }
        return tree.isEmpty() ? null : withoutSchema(tree);
    }

    private static SchemaReader reader(RegisteredSchema schema) {
        try {
            if (schema.type().equals(RegisteredSchema.JSON)) {
                return (bytes, start, header) -> json(bytes, start);
            }
            if (schema.type().equals(RegisteredSchema.PROTOBUF)) {
                ProtobufSchema file = ProtobufSchema.of(schema);
                return (bytes, start, header) -> {
                    ByteBuffer body = ByteBuffer.wrap(bytes).position(start);
                    // Not typed: to Protobuf, a connector's dates are plain numbers.
                    return new Payload(
                            file.message(header == null ? body : header).read(body), false);
                };
            }
            Schema avro = schema.toAvro();
            return (bytes, start, header) -> new Payload(AvroValues.read(avro, bytes, start), true);
        } catch (Fault invalid) {
            return (bytes, start, header) -> {
                throw invalid;
            };
        }
    }

    private static boolean isInBraces(byte[] bytes, int start) {
        int first = start;
        int last = bytes.length - 1;
        while (first < last && Character.isWhitespace(bytes[first])) {
            first++;
        }
        while (first < last && Character.isWhitespace(bytes[last])) {
            last--;
        }
        return start == 0 ? Json.isInBraces(bytes) : first < last && bytes[first] == '{' && bytes[last] == '}';
    }

    private static Payload json(byte[] bytes, int start) {
        return withoutSchema(JsonValues.read(bytes, start));
    }

    private static Payload withoutSchema(JsonNode tree) {
        return ConnectJson.matches(tree)
                ? new Payload(ConnectJson.payload(tree), tree.path("schema").isObject())
                : new Payload(tree, false);
    }

    private static byte @Nullable [] header(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null ? null : header.value();
    }
}
