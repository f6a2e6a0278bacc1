package io.lensq.follow.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.lensq.client.internal.schema.Fault;
import java.math.BigDecimal;
import java.util.List;

/** Turns a message into the tree that JSON of the same row gives. Fields have the names of the {@code .proto} file. */
final class ProtobufValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private ProtobufValues() {}

    static JsonNode of(Message message) {
        ObjectNode fields = NODES.objectNode();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            try {
                fields.set(field.getName(), field(message, field));
            } catch (Fault fault) {
                throw fault.inField(field.getName());
            }
        }
        return WellKnownTypes.convert(message.getDescriptorForType().getFullName(), fields);
    }

    private static JsonNode field(Message message, FieldDescriptor field) {
        // Protobuf sets aside a value of the wrong type, and the field would then pass for a 0.
        if (message.getUnknownFields().hasField(field.getNumber()) && field.getType() != FieldDescriptor.Type.ENUM) {
            throw new Fault("was written with another type than its schema has; check which message the topic has");
        }
        if (!field.isRepeated()) {
            // Without presence, as in proto3, a field that is left out has its type's zero.
            boolean missing = field.hasPresence() && !message.hasField(field) && !field.hasDefaultValue();
            return missing ? NODES.nullNode() : value(field, message.getField(field));
        }
        ArrayNode items = NODES.arrayNode();
        ((List<?>) message.getField(field)).forEach(item -> items.add(value(field, item)));
        if (!field.isMapField()) {
            return items;
        }
        ObjectNode entries = NODES.objectNode();
        items.forEach(entry -> entries.set(entry.path("key").asText(), entry.get("value")));
        return entries;
    }

    private static JsonNode value(FieldDescriptor field, Object value) {
        return switch (field.getType()) {
            case INT32, SINT32, SFIXED32, INT64, SINT64, SFIXED64 -> NODES.numberNode(((Number) value).longValue());
            case UINT32, FIXED32 -> NODES.numberNode(Integer.toUnsignedLong((Integer) value));
            case UINT64, FIXED64 ->
                (Long) value >= 0
                        ? NODES.numberNode((Long) value)
                        : DecimalNode.valueOf(new BigDecimal(Long.toUnsignedString((Long) value)));
            // By its digits, as JSON and a table's file have it: 0.1f is 0.1.
            case FLOAT -> NODES.numberNode(Double.parseDouble(value.toString()));
            case DOUBLE -> NODES.numberNode((Double) value);
            case BOOL -> NODES.booleanNode((Boolean) value);
            case STRING -> NODES.textNode((String) value);
            case BYTES -> NODES.binaryNode(((ByteString) value).toByteArray());
            case ENUM -> constant((EnumValueDescriptor) value);
            case MESSAGE, GROUP -> of((Message) value);
        };
    }

    /** One that the schema lacks goes by its number. */
    private static JsonNode constant(EnumValueDescriptor constant) {
        return NODES.textNode(constant.getIndex() < 0 ? Integer.toString(constant.getNumber()) : constant.getName());
    }
}
