package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.lensq.client.internal.avro.AvroInput;
import io.lensq.client.internal.avro.AvroReaders;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The id and model of a command that cannot be read, salvaged so that it can still get an error reply. */
record CommandAddress(@Nullable String id, @Nullable String model) {
    static final CommandAddress UNKNOWN = new CommandAddress(null, null);

    private static final Set<String> FIELDS = Set.of("id", "model");
    private static final Schema TEXT = Schema.create(Schema.Type.STRING);

    /** Follows only quotes and brackets, so it gets past faults at which a parser stops. */
    static CommandAddress inJson(byte[] value) {
        char[] text = new String(value, UTF_8).toCharArray();
        Map<String, String> found = new HashMap<>();
        String lastText = "";
        int depth = 0;
        for (int at = 0; at < text.length; at++) {
            switch (text[at]) {
                case '{', '[' -> depth++;
                case '}', ']' -> {
                    if (--depth == 0) {
                        return of(found);
                    }
                }
                case '"' -> {
                    int start = at + 1;
                    at = closingQuote(text, start);
                    lastText = new String(text, start, at - start);
                }
                case ':' -> {
                    if (depth == 1 && FIELDS.contains(lastText) && !found.containsKey(lastText)) {
                        found.put(lastText, scalarAt(text, at + 1));
                    }
                }
                default -> {}
            }
        }
        return of(found);
    }

    static CommandAddress inAvro(Schema writer, AvroInput input) {
        Map<String, String> found = new HashMap<>();
        try {
            for (Schema.Field field : writer.getFields()) {
                if (!FIELDS.contains(field.name())) {
                    input.skip(field.schema());
                } else if (AvroReaders.resolve(field.schema(), TEXT).read(input) instanceof String text) {
                    found.put(field.name(), text);
                }
            }
        } catch (Fault fault) {
            // Nothing can be found beyond a break in Avro.
        }
        return of(found);
    }

    private static int closingQuote(char[] text, int start) {
        int at = start;
        while (at < text.length && text[at] != '"') {
            at += text[at] == '\\' ? 2 : 1;
        }
        return Math.min(at, text.length);
    }

    /** The text or integer that starts here; empty for anything else. */
    private static String scalarAt(char[] text, int start) {
        // In brackets, since a parser wants nothing but space after a number that stands alone.
        String window = "[" + new String(text, start, Math.min(text.length - start, 8 * Limits.ADDRESS_LENGTH));
        try (JsonParser json = Json.FACTORY.createParser(window)) {
            json.nextToken();
            JsonToken token = json.nextToken();
            return token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT ? json.getText() : "";
        } catch (IOException e) {
            return "";
        }
    }

    private static CommandAddress of(Map<String, String> found) {
        found.values().removeIf(text -> text.isEmpty() || text.length() > Limits.ADDRESS_LENGTH);
        return new CommandAddress(found.get("id"), found.get("model"));
    }
}
