package io.lensq.service.http;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.lensq.avro.Complex;
import io.lensq.client.internal.json.Json;
import io.lensq.client.internal.schema.UserText;
import io.lensq.connection.report.Numbers;
import io.lensq.internal.shard.RowChange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The body of a request to predict: {@code {"values": ROW}} or {@code {"rows": [ROW, …]}}. A row is written like the
 * {@code values} of an update.
 *
 * @param single whether it came as {@code values}
 */
record PredictRequest(List<Map<String, Complex>> rows, boolean single) {
    static final int MAX_ROWS = 10_000;

    /** A value can take 2 bytes in the body and a hundred in memory, so the body's limit does not bound these. */
    static final int MAX_ENTRIES = 500_000;

    private static final String FORM = "Send {\"values\": {\"column\": 1.5, …}} or {\"rows\": [{…}, …]}.";

    /** Throws {@link Refusal}. */
    static PredictRequest parse(byte[] body) {
        try (JsonParser json = Json.FACTORY.createParser(body)) {
            return new Reader(json).request();
        } catch (IOException e) {
            JsonLocation at = e instanceof JsonProcessingException invalid ? invalid.getLocation() : null;
            throw bad("The body is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ". " + FORM);
        }
    }

    private static Refusal bad(String message) {
        return new Refusal(400, message);
    }

    private static final class Reader {
        private final JsonParser json;
        private int entries;

        Reader(JsonParser json) {
            this.json = json;
        }

        PredictRequest request() throws IOException {
            String field = json.nextToken() == JsonToken.START_OBJECT ? json.nextFieldName() : null;
            if (!"values".equals(field) && !"rows".equals(field)) {
                throw bad(field == null ? FORM : "There is no field " + UserText.quote(field) + ". " + FORM);
            }
            boolean single = "values".equals(field);
            json.nextToken();
            List<Map<String, Complex>> rows = single ? List.of(row("values")) : rows();
            if (json.nextToken() != JsonToken.END_OBJECT || json.nextToken() != null) {
                throw bad("The body goes on after \"" + field + "\". " + FORM);
            }
            return new PredictRequest(rows, single);
        }

        private List<Map<String, Complex>> rows() throws IOException {
            if (!json.isExpectedStartArrayToken()) {
                throw bad("\"rows\" must be a list. " + FORM);
            }
            List<Map<String, Complex>> rows = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (rows.size() == MAX_ROWS) {
                    throw tooMany(MAX_ROWS, "row");
                }
                rows.add(row("rows[" + rows.size() + "]"));
            }
            return rows;
        }

        private Map<String, Complex> row(String place) throws IOException {
            boolean named = json.isExpectedStartObjectToken();
            if (!named && !json.isExpectedStartArrayToken()) {
                throw bad(place + " must be an object keyed by column, or a list of numbers.");
            }
            Map<String, Complex> row = new LinkedHashMap<>();
            while (!json.nextToken().isStructEnd()) {
                String column = named ? json.currentName() : Integer.toString(row.size());
                if (named) {
                    json.nextToken();
                }
                if (++entries > MAX_ENTRIES) {
                    throw tooMany(MAX_ENTRIES, "value");
                }
                if (row.put(column, number(place, column)) != null) {
                    throw bad(place + " has " + UserText.quote(column) + " twice. Give it once.");
                }
            }
            return row;
        }

        private Complex number(String place, String column) throws IOException {
            Complex value = json.isExpectedStartObjectToken() ? complex() : new Complex(real(), 0.0);
            if (Math.hypot(value.getRe(), value.getIm()) <= RowChange.MAX_VALUE) {
                return value;
            }
            String remedy = json.currentToken() == JsonToken.VALUE_STRING
                    ? " A category is written " + UserText.quote(column + "=" + json.getText()) + ": 1."
                    : "";
            throw bad("In " + place + ", " + UserText.quote(column) + " must be a number of size 1e100 at most."
                    + remedy);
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

        private static Refusal tooMany(int limit, String noun) {
            return new Refusal(413, "The body has more than " + Numbers.count(limit, noun) + ". Send fewer at a time.");
        }
    }
}
