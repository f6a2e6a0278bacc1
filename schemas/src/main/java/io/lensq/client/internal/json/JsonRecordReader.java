package io.lensq.client.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.GeneratedClasses;
import io.lensq.client.internal.schema.Spelling;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object into a generated record. An optional field that is null counts as left out. */
final class JsonRecordReader {
    private record Field(
            String name,
            int position,
            JsonReader reader,
            @Nullable Supplier<@Nullable Object> fallback) {
        long bit() {
            return 1L << position;
        }
    }

    private final Supplier<SpecificRecord> constructor;
    private final Map<String, Field> byName = new LinkedHashMap<>();
    /** The fields that JSON calls by the name of another, by that name. */
    private final Map<String, Field> namesakes = new HashMap<>();

    private final Field[] fields;
    private final boolean skipUnknownFields;

    JsonRecordReader(Schema schema, boolean skipUnknownFields) {
        this.constructor = GeneratedClasses.constructor(schema);
        this.skipUnknownFields = skipUnknownFields;
        for (Schema.Field field : schema.getFields()) {
            JsonReader reader = new JsonReader(field.schema(), skipUnknownFields);
            Supplier<@Nullable Object> fallback = field.hasDefaultValue() ? GeneratedClasses.fallback(field) : null;
            Field read = new Field(field.name(), field.pos(), reader, fallback);
            byName.put(field.name(), read);
            if (!GeneratedClasses.jsonName(field).equals(field.name())) {
                namesakes.put(GeneratedClasses.jsonName(field), read);
            }
        }
        fields = byName.values().toArray(Field[]::new);
    }

    SpecificRecord read(JsonParser json) throws IOException {
        SpecificRecord record = constructor.get();
        long seen = 0;
        long filled = 0;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Field field = byName.get(name);
            if (field == null) {
                skipUnknown(json, name);
                continue;
            }
            if ((seen & field.bit()) != 0) {
                throw Fault.repeated(name);
            }
            seen |= field.bit();
            if (json.nextToken() != JsonToken.VALUE_NULL || field.fallback == null) {
                try {
                    filled |= readValue(json, field, record).bit();
                } catch (Fault fault) {
                    throw fault.inField(name);
                }
            }
        }
        for (Field field : fields) {
            if ((filled & field.bit()) == 0) {
                if (field.fallback == null) {
                    throw new Fault("lacks the field " + UserText.quote(field.name) + "; add it");
                }
                record.put(field.position, field.fallback.get());
            }
        }
        return record;
    }

    /** Returns the field that took the value: the named one, or its namesake if the value has that one's form. */
    private Field readValue(JsonParser json, Field named, SpecificRecord record) throws IOException {
        Field namesake = namesakes.isEmpty() ? null : namesakes.get(named.name);
        if (namesake == null) {
            return put(json, named, record);
        }
        TokenBuffer value = new TokenBuffer(json);
        value.copyCurrentStructure(json);
        try {
            return put(value.asParserOnFirstToken(), named, record);
        } catch (Fault notNamed) {
            try {
                return put(value.asParserOnFirstToken(), namesake, record);
            } catch (Fault neither) {
                throw notNamed;
            }
        }
    }

    private static Field put(JsonParser json, Field field, SpecificRecord record) throws IOException {
        record.put(field.position, field.reader.read(json));
        return field;
    }

    /** Reads what {@link JsonWriter#writeAddedFields} wrote into a record that has its other fields already. */
    void readInto(JsonParser json, SpecificRecord record) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Field field = byName.get(name);
            if (field == null) {
                skipUnknown(json, name);
            } else {
                json.nextToken();
                record.put(field.position, field.reader.readOver(json, record.get(field.position)));
            }
        }
    }

    private void skipUnknown(JsonParser json, String name) throws IOException {
        if (!skipUnknownFields) {
            throw new Fault(
                    "has the unknown field " + UserText.quote(name) + "; " + Spelling.suggest(name, byName.keySet()));
        }
        json.nextToken();
        json.skipChildren();
    }
}
