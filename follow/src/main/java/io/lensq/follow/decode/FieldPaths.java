package io.lensq.follow.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Nested fields, by their names such as {@code a.b}. A dot may also be part of one field's own name. */
final class FieldPaths {
    private FieldPaths() {}

    /** A missing node if the object has no such value. */
    static JsonNode find(JsonNode object, String name) {
        JsonNode found = object.path(name);
        for (int dot = name.indexOf('.'); dot >= 0 && found.isMissingNode(); dot = name.indexOf('.', dot + 1)) {
            JsonNode inner = object.path(name.substring(0, dot));
            found = inner.isObject() ? find(inner, name.substring(dot + 1)) : found;
        }
        return found.isObject() ? ChangeEvent.ABSENT : found;
    }

    /** A copy with the prefix before each name. Anything but an object stays as it is. */
    static JsonNode prefixed(String prefix, JsonNode object) {
        if (!object.isObject()) {
            return object;
        }
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        object.forEachEntry(
                (name, value) -> copy.set(name.equals(SourceRecord.TABLE_IN_KEY) ? name : prefix + name, value));
        return copy;
    }
}
