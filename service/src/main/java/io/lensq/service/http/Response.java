package io.lensq.service.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The answer to a request. Its body may be shared with others, so that slow clients hold no copies of a descriptor. */
@SuppressWarnings("ArrayRecordComponent")
public record Response(int status, String type, byte[] body) {
    private static final ObjectMapper JSON = new ObjectMapper();

    Response(int status, String type, String body) {
        this(status, type, body.getBytes(StandardCharsets.UTF_8));
    }

    static Response text(int status, String line) {
        return new Response(status, "text/plain; charset=utf-8", line + "\n");
    }

    static Response json(byte[] json) {
        return new Response(200, "application/json", json);
    }

    static Response json(int status, Object value) {
        try {
            return new Response(status, "application/json", JSON.writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Response error(int status, String message) {
        return json(status, Map.of("error", message));
    }
}
