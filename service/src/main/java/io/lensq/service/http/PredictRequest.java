package io.lensq.service.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.lensq.avro.Complex;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.schema.UserText;
import io.lensq.connection.report.Numbers;
import io.lensq.internal.shard.RowChange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the body of a request to predict, and hands on each row as it ends, so that only one is in memory. A row under
 * {@code values} or {@code rows} is written like the values of an update, and one under {@code record} or {@code records}
 * as it would stand on a followed topic.
 */
final class PredictRequest {
    static final int MAX_ROWS = 10_000;

    /** A value can take 2 bytes in the body and a hundred in memory, so the body's limit does not bound these. */
    static final int MAX_ENTRIES = 500_000;

    private static final String FORM =
            "Send {\"record\": {\"field\": \"value\", …}} or {\"values\": {\"column\": 1.5, …}}, or a list of such under \"records\" or \"rows\".";

    /** The place names the row in messages. */
    interface Rows {
        /** Each value is a Double or a Complex. */
        void values(String place, Map<String, Object> row);

        void record(String place, byte[] json);
    }

    private final JsonParser json;
    private final Rows rows;
    private int entries;

    private PredictRequest(JsonParser json, Rows rows) {
        this.json = json;
        this.rows = rows;
    }

    /** Returns whether the body has one row, and not a list. Throws {@link Refusal}. */
    static boolean read(InputStream body, Rows rows) {
        try (JsonParser json = Json.FACTORY.createParser(body)) {
            return new PredictRequest(json, rows).read();
        } catch (StreamConstraintsException e) {
            throw bad("The body is nested too deeply, or has too long a name or number. " + FORM);
        } catch (IOException e) {
            JsonLocation at = e instanceof JsonProcessingException invalid ? invalid.getLocation() : null;
            throw bad("The body is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ". " + FORM);
        }
    }

    private boolean read() throws IOException {
        String field = json.nextToken() == JsonToken.START_OBJECT ? json.nextFieldName() : null;
        if (field == null || !List.of("values", "rows", "record", "records").contains(field)) {
            throw bad(field == null ? FORM : "There is no field " + UserText.quote(field) + ". " + FORM);
        }
        boolean single = field.equals("values") || field.equals("record");
        boolean raw = field.startsWith("record");
        json.nextToken();
        if (single) {
            row(field, raw);
        } else {
            list(field, raw);
        }
        if (json.nextToken() != JsonToken.END_OBJECT || json.nextToken() != null) {
            throw bad("The body goes on after \"" + field + "\". " + FORM);
        }
        return single;
    }

    private void list(String field, boolean raw) throws IOException {
        if (!json.isExpectedStartArrayToken()) {
            throw bad("\"" + field + "\" must be a list. " + FORM);
        }
        for (int row = 0; json.nextToken() != JsonToken.END_ARRAY; row++) {
            if (row == MAX_ROWS) {
                throw tooMany(MAX_ROWS, "row");
            }
            row(field + "[" + row + "]", raw);
        }
    }

    private void row(String place, boolean raw) throws IOException {
        if (raw) {
            rows.record(place, record(place));
        } else {
            rows.values(place, values(place));
        }
    }

    private byte[] record(String place) throws IOException {
        if (!json.isExpectedStartObjectToken()) {
            throw bad(place + " must be an object with the record's fields.");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator copy = Json.FACTORY.createGenerator(bytes)) {
            copy.writeStartObject();
            while (!copy.getOutputContext().inRoot()) {
                JsonToken token = json.nextToken();
                if (token.isScalarValue() || token.isStructStart()) {
                    countEntry();
                }
                if (token.isNumeric()) {
                    // As it was written, since it may be a category's level.
                    copy.writeNumber(json.getText());
                } else {
                    copy.copyCurrentEvent(json);
                }
            }
        }
        return bytes.toByteArray();
    }

    private Map<String, Object> values(String place) throws IOException {
        boolean named = json.isExpectedStartObjectToken();
        if (!named && !json.isExpectedStartArrayToken()) {
            throw bad(place + " must be an object keyed by column, or a list of numbers.");
        }
        Map<String, Object> row = new LinkedHashMap<>();
        while (!json.nextToken().isStructEnd()) {
            String column = named ? json.currentName() : Integer.toString(row.size());
            if (named) {
                json.nextToken();
            }
            countEntry();
            if (row.put(column, number(place, column)) != null) {
                throw bad(place + " has " + UserText.quote(column) + " twice. Give it once.");
            }
        }
        return row;
    }

    private Object number(String place, String column) throws IOException {
        Object value = json.isExpectedStartObjectToken() ? complex() : (Object) real();
        if (Numbers.scalar(value).abs() <= RowChange.MAX_VALUE) {
            return value;
        }
        String remedy = json.currentToken() == JsonToken.VALUE_STRING
                ? " A category is written " + UserText.quote(column + "=" + json.getText())
                        + ": 1, unless the row is sent as a \"record\"."
                : "";
        throw bad("In " + place + ", " + UserText.quote(column) + " must be a number of size 1e100 at most." + remedy);
    }

    /** Not a number unless the object has just "re" and "im". */
    private Complex complex() throws IOException {
        Map<String, Double> parts = new HashMap<>();
        for (int i = 0; i < 2; i++) {
            String name = json.nextFieldName();
            if (name == null || !json.nextToken().isNumeric()) {
                return new Complex(Double.NaN, 0.0);
            }
            parts.put(name, real());
        }
        return json.nextToken() == JsonToken.END_OBJECT
                ? new Complex(parts.getOrDefault("re", Double.NaN), parts.getOrDefault("im", Double.NaN))
                : new Complex(Double.NaN, 0.0);
    }

    private double real() throws IOException {
        return json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    }

    private void countEntry() {
        if (++entries > MAX_ENTRIES) {
            throw tooMany(MAX_ENTRIES, "value");
        }
    }

    private static Refusal bad(String message) {
        return new Refusal(400, message);
    }

    private static Refusal tooMany(int limit, String noun) {
        return new Refusal(413, "The body has more than " + Numbers.count(limit, noun) + ". Send fewer at a time.");
    }
}
