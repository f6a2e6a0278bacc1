package io.lensq.client.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads the value at a parser's current token. The token picks the branch of a union, so JSON needs no type tags. */
final class JsonReader {
    private final Schema schema;
    private final boolean takesNull;
    private final boolean takesBoolean;
    private final boolean takesInt;
    private final boolean takesLong;
    private final boolean takesDouble;
    private final boolean takesText;
    private final boolean takesInstant;
    private final @Nullable Map<String, Enum<?>> constants;
    private final @Nullable JsonReader items;
    private final @Nullable JsonReader mapValues;
    private final @Nullable JsonRecordReader record;

    JsonReader(Schema schema, boolean skipUnknownFields) {
        this.schema = schema;
        takesNull = has(schema, Schema.Type.NULL);
        takesBoolean = has(schema, Schema.Type.BOOLEAN);
        takesInstant = GeneratedClasses.isInstant(schema);
        takesInt = has(schema, Schema.Type.INT);
        takesLong = has(schema, Schema.Type.LONG) && !takesInstant;
        takesDouble = has(schema, Schema.Type.DOUBLE);
        takesText = has(schema, Schema.Type.STRING);
        Schema enumeration = GeneratedClasses.branch(schema, Schema.Type.ENUM);
        Schema array = GeneratedClasses.branch(schema, Schema.Type.ARRAY);
        Schema map = GeneratedClasses.branch(schema, Schema.Type.MAP);
        Schema fields = GeneratedClasses.branch(schema, Schema.Type.RECORD);
        constants = enumeration == null ? null : GeneratedClasses.constants(enumeration);
        items = array == null ? null : new JsonReader(array.getElementType(), skipUnknownFields);
        mapValues = map == null ? null : new JsonReader(map.getValueType(), skipUnknownFields);
        record = fields == null ? null : new JsonRecordReader(fields, skipUnknownFields);
    }

    private static boolean has(Schema schema, Schema.Type type) {
        return GeneratedClasses.branch(schema, type) != null;
    }

    @Nullable
    Object read(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.VALUE_NUMBER_FLOAT && takesDouble) {
            return finite(json);
        } else if (token == JsonToken.VALUE_NUMBER_INT) {
            return integer(json);
        } else if (token == JsonToken.VALUE_STRING) {
            return text(json);
        } else if (token == JsonToken.START_ARRAY && items != null) {
            return list(json, items);
        } else if (token == JsonToken.START_OBJECT && mapValues != null) {
            return map(json, mapValues);
        } else if (token == JsonToken.START_OBJECT && record != null) {
            return record.read(json);
        } else if (token.isBoolean() && takesBoolean) {
            return json.getBooleanValue();
        } else if (token == JsonToken.VALUE_NULL && takesNull) {
            return null;
        }
        throw mismatch(json);
    }

    /** Adds to the present value if that is a record, and otherwise replaces it. */
    @Nullable
    Object readOver(JsonParser json, @Nullable Object present) throws IOException {
        if (record != null && present instanceof SpecificRecord inner && json.isExpectedStartObjectToken()) {
            record.readInto(json, inner);
            return inner;
        }
        return read(json);
    }

    private static Double finite(JsonParser json) throws IOException {
        double value = json.getDoubleValue();
        if (!Double.isFinite(value)) {
            throw new Fault("must be a finite number, not " + UserText.cut(json.getText()));
        }
        return value;
    }

    private Object integer(JsonParser json) throws IOException {
        if (!takesLong && !takesInt) {
            if (takesDouble) {
                return finite(json);
            }
            throw mismatch(json);
        }
        JsonParser.NumberType size = json.getNumberType();
        if (takesInt && size == JsonParser.NumberType.INT) {
            return json.getIntValue();
        }
        if (takesLong && size != JsonParser.NumberType.BIG_INTEGER) {
            return json.getLongValue();
        }
        String digits = json.getText();
        if (takesText && !digits.startsWith("-")) {
            return digits;
        }
        throw new Fault("is " + UserText.cut(digits) + ", which does not fit in " + (takesInt ? 32 : 64) + " bits");
    }

    private Object text(JsonParser json) throws IOException {
        String text = json.getText();
        if (takesText) {
            return text;
        }
        if (constants != null) {
            Enum<?> constant = constants.get(text);
            if (constant == null) {
                throw new Fault(
                        "cannot be " + UserText.quote(text) + "; " + Spelling.suggest(text, constants.keySet()));
            }
            return constant;
        }
        if (takesInstant) {
            try {
                return Instant.ofEpochMilli(Instant.parse(text).toEpochMilli());
            } catch (DateTimeException | ArithmeticException e) {
                throw mismatch(json);
            }
        }
        throw mismatch(json);
    }

    private static List<@Nullable Object> list(JsonParser json, JsonReader items) throws IOException {
        List<@Nullable Object> list = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (list.size() == Limits.ENTRIES) {
                throw Fault.tooManyEntries();
            }
            try {
                list.add(items.read(json));
            } catch (Fault fault) {
                throw fault.atIndex(list.size());
            }
        }
        return list;
    }

    private static Map<String, @Nullable Object> map(JsonParser json, JsonReader values) throws IOException {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            int size = map.size();
            if (size == Limits.ENTRIES) {
                throw Fault.tooManyEntries();
            }
            json.nextToken();
            try {
                map.put(key, values.read(json));
            } catch (Fault fault) {
                throw fault.atKey(key);
            }
            if (map.size() == size) {
                throw Fault.repeated(key);
            }
        }
        return map;
    }

    private Fault mismatch(JsonParser json) throws IOException {
        String found = switch (json.currentToken()) {
            case START_ARRAY -> "a list";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "the text " + UserText.quote(json.getText());
            default -> UserText.cut(json.getText());
        };
        return new Fault("must be " + GeneratedClasses.describe(schema) + ", not " + found);
    }
}
