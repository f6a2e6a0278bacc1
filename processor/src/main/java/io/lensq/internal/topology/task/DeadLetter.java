package io.lensq.internal.topology.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.topology.message.Received;
import java.util.Arrays;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes a dead letter: the record as it came, under the headers that Kafka Streams gives its own. */
public final class DeadLetter {
    private static final String ERRORS = "__streams.errors.";
    private static final String TRUNCATED = "lensq.truncated";
    private static final int MAX_REASON_LENGTH = 1000;

    private DeadLetter() {}

    /** Cuts a record that would not fit with these headers, and says so. Its origin still has all of it. */
    public static Record<Object, byte[]> of(Received received, RuntimeException reason, long timestamp, int maxBytes) {
        String message = String.valueOf(reason.getMessage());
        Headers headers = new RecordHeaders();
        add(headers, ERRORS + "exception", reason.getClass().getName());
        add(headers, ERRORS + "message", message.substring(0, Math.min(message.length(), MAX_REASON_LENGTH)));
        add(headers, ERRORS + "topic", received.topic());
        add(headers, ERRORS + "partition", received.partition());
        add(headers, ERRORS + "offset", received.offset());

        int room = Math.max(0, maxBytes - RecordSize.of(headers));
        boolean whole = true;
        for (Header header : received.headers()) {
            if (header.key().startsWith(ERRORS) || header.key().equals(TRUNCATED)) {
                continue;
            }
            if (RecordSize.of(header) <= room) {
                headers.add(header);
                room -= RecordSize.of(header);
            } else {
                whole = false;
            }
        }
        byte[] key = cut(received.key(), room);
        byte[] value = cut(received.value(), room - length(key));
        if (!whole || length(key) + length(value) < length(received.key()) + length(received.value())) {
            add(headers, TRUNCATED, length(received.value()));
        }
        return new Record<>(key, value, timestamp, headers);
    }

    private static void add(Headers headers, String key, Object value) {
        headers.add(key, value.toString().getBytes(UTF_8));
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int room) {
        return bytes == null || bytes.length <= room ? bytes : Arrays.copyOf(bytes, room);
    }
}
