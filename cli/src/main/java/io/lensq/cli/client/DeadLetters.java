package io.lensq.cli.client;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Reads the headers of a dead letter. One that is missing reads as empty. */
public final class DeadLetters {
    private DeadLetters() {}

    public static String reason(ConsumerRecord<String, byte[]> letter) {
        return header(letter, "message");
    }

    /** Where the record was: topic-partition@offset. */
    public static String origin(ConsumerRecord<String, byte[]> letter) {
        return header(letter, "topic") + "-" + header(letter, "partition") + "@" + header(letter, "offset");
    }

    private static String header(ConsumerRecord<String, byte[]> letter, String name) {
        Header header = letter.headers().lastHeader("__streams.errors." + name);
        return header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8);
    }
}
