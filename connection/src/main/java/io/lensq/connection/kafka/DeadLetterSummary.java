package io.lensq.connection.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.common.Text;
import java.time.Instant;
import java.util.HexFormat;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be applied, as people are shown it.
 *
 * @param origin where it was: {@code topic/partition@offset}
 */
public record DeadLetterSummary(Instant at, String origin, String reason, String excerpt) {
    private static final int SHOWN = 120;

    public static DeadLetterSummary of(ConsumerRecord<?, byte[]> record) {
        return new DeadLetterSummary(
                Instant.ofEpochMilli(record.timestamp()),
                header(record, "topic") + "/" + header(record, "partition") + "@" + header(record, "offset"),
                header(record, "message"),
                excerptOf(record.value()));
    }

    private static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader("__streams.errors." + name);
        return header == null || header.value() == null ? "?" : new String(header.value(), UTF_8);
    }

    private static String excerptOf(byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            return value == null ? "(null)" : "(empty)";
        }
        String text = Text.shortened(new String(value, 0, Math.min(value.length, 4 * SHOWN + 4), UTF_8), SHOWN);
        boolean binary = text.chars().anyMatch(c -> c == 0xFFFD || (c < ' ' && !Character.isWhitespace(c)));
        return binary
                ? Text.shortened(HexFormat.ofDelimiter(" ").formatHex(value, 0, Math.min(value.length, SHOWN)), 72)
                : text;
    }
}
