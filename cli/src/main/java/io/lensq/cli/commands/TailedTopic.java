package io.lensq.cli.commands;

import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.cli.client.Client;
import io.lensq.cli.report.Headlines;
import io.lensq.cli.terminal.JsonLine;
import io.lensq.cli.terminal.Terminal;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.json.Json;
import io.lensq.connection.kafka.DeadLetterSummary;
import io.lensq.internal.topology.task.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The topics that tail reads, and how it prints their records. */
enum TailedTopic {
    SOLUTIONS,
    SAMPLES,
    DEAD_LETTERS;

    String topic(Topics topics) {
        return switch (this) {
            case SOLUTIONS -> topics.solutions();
            case SAMPLES -> topics.samples();
            case DEAD_LETTERS -> topics.deadLetters();
        };
    }

    void print(ConsumerRecord<String, byte[]> record, Client client, boolean json, Terminal terminal) {
        Instant time = Instant.ofEpochMilli(record.timestamp());
        try {
            terminal.print(
                    json ? json(record, client) : time.truncatedTo(ChronoUnit.SECONDS) + "  " + text(record, client));
        } catch (MalformedRecordException e) {
            terminal.note("Skipped " + record.topic() + "/" + record.partition() + "@" + record.offset() + ": "
                    + e.getMessage());
        }
    }

    private String text(ConsumerRecord<String, byte[]> record, Client client) {
        if (this == DEAD_LETTERS) {
            DeadLetterSummary letter = DeadLetterSummary.of(record);
            return letter.origin() + "  " + letter.reason() + "  " + letter.excerpt();
        }
        if (record.value() == null) {
            return record.key() + "  dropped";
        }
        return this == SOLUTIONS
                ? Headlines.of(client.decode(Solution.class, record))
                : Headlines.of(client.decode(SampleBatch.class, record));
    }

    private String json(ConsumerRecord<String, byte[]> record, Client client) {
        if (this == DEAD_LETTERS) {
            return deadLetter(record).toString();
        }
        if (record.value() == null) {
            return new JsonLine()
                    .with("model", record.key())
                    .with("dropped", true)
                    .toString();
        }
        return Json.write(
                this == SOLUTIONS ? client.decode(Solution.class, record) : client.decode(SampleBatch.class, record));
    }

    private static JsonLine deadLetter(ConsumerRecord<String, byte[]> record) {
        DeadLetterSummary letter = DeadLetterSummary.of(record);
        JsonLine line = new JsonLine()
                .with("time", letter.at().toString())
                .with("reason", letter.reason())
                .with("origin", letter.origin())
                .with("key", record.key());
        byte[] value = record.value();
        if (value == null) {
            return line.with("value", null);
        }
        return isText(value)
                ? line.with("value", new String(value, StandardCharsets.UTF_8))
                : line.with("valueBase64", Base64.getEncoder().encodeToString(value));
    }

    /** UTF-8, and not in a registry's framing, which starts with a zero byte. */
    private static boolean isText(byte[] value) {
        return (value.length == 0 || value[0] != 0)
                && Arrays.equals(value, new String(value, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
