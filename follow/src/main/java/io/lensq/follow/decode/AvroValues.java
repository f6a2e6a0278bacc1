package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.client.internal.avro.AvroInput;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** Reads Avro binary of any schema into the tree that Kafka Connect's JSON of the same data gives. */
final class AvroValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final BinaryDecoder in;

    private AvroValues(BinaryDecoder in) {
        this.in = in;
    }

    /** Throws {@link Fault} if the bytes are not one value of the schema. */
    static JsonNode read(Schema schema, byte[] bytes, int start) {
        // Avro's decoder believes the lengths that it reads. This pass checks them, and the depth, first.
        new AvroInput(bytes, start).skip(schema);
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
        try {
            JsonNode tree = new AvroValues(in).value(schema);
            if (!in.isEnd()) {
                throw broken("bytes after its last field");
            }
            return tree;
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException e) {
            throw broken("a value that its type cannot have");
        }
    }

    private static Fault broken(String found) {
        return new Fault("is broken Avro, with " + found + "; write it with the schema that it names");
    }

    private JsonNode value(Schema schema) throws IOException {
        JsonNode plain = switch (schema.getType()) {
            case NULL -> NODES.nullNode();
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case INT -> NODES.numberNode(in.readInt());
            case LONG -> NODES.numberNode(in.readLong());
            // By its digits, as JSON and a table's file have it: 0.1f is 0.1.
            case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(in.readFloat())));
            case DOUBLE -> NODES.numberNode(in.readDouble());
            case STRING -> NODES.textNode(text());
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(in.readEnum()));
            case BYTES -> NODES.binaryNode(bytes(in.readInt()));
            case FIXED -> NODES.binaryNode(bytes(schema.getFixedSize()));
            case UNION -> value(schema.getTypes().get(in.readIndex()));
            case RECORD -> fields(schema);
            case ARRAY -> items(schema.getElementType());
            case MAP -> entries(schema.getValueType());
        };
        String type =
                schema.getProp("logicalType") != null ? schema.getProp("logicalType") : schema.getProp("connect.name");
        return type == null
                ? plain
                : LogicalTypes.convert(type, schema.getObjectProp("scale") instanceof Integer scale ? scale : 0, plain);
    }

    private JsonNode fields(Schema schema) throws IOException {
        ObjectNode record = NODES.objectNode();
        for (Schema.Field field : schema.getFields()) {
            try {
                record.set(field.name(), value(field.schema()));
            } catch (Fault fault) {
                throw fault.inField(field.name());
            }
        }
        return record;
    }

    private JsonNode items(Schema item) throws IOException {
        ArrayNode items = NODES.arrayNode();
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (long i = 0; i < count; i++) {
                items.add(value(item));
            }
        }
        return items;
    }

    private JsonNode entries(Schema entry) throws IOException {
        ObjectNode entries = NODES.objectNode();
        for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
            for (long i = 0; i < count; i++) {
                entries.set(text(), value(entry));
            }
        }
        return entries;
    }

    private String text() throws IOException {
        byte[] utf8 = bytes(in.readInt());
        return UserText.decode(utf8, 0, utf8.length);
    }

    private byte[] bytes(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFixed(bytes);
        return bytes;
    }
}
