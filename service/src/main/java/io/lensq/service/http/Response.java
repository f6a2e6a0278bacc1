package io.lensq.service.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;

/** The answer to a request. */
public record Response(int status, String type, String body) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Response text(int status, String line) {
        return new Response(status, "text/plain; charset=utf-8", line + "\n");
    }

    static Response json(String json) {
        return new Response(200, "application/json", json);
    }

    static Response json(int status, Object value) {
        return new Response(status, "application/json", JSON.valueToTree(value).toString());
    }

    static Response error(int status, String message) {
        return json(status, Map.of("error", message));
    }
}
