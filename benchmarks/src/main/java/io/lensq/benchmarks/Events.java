package io.lensq.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.avro.Update;
import io.lensq.client.UpdateBuilder;
import io.lensq.client.Updates;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The same rows of 10 fields, in each form that a follower reads. */
enum Events {
    FLAT,
    KEYED,
    DEBEZIUM;

    private static final int FEATURES = 9;

    /** The features, and last the target. */
    private static double[] row(int index) {
        return new SplittableRandom(index).split().doubles(FEATURES + 1, 0.5, 2).toArray();
    }

    /** What a producer would send in place of the records. */
    Stream<Update> updates(int count) {
        return IntStream.range(0, count).mapToObj(index -> {
            double[] row = row(index);
            UpdateBuilder update = (this == FLAT ? Updates.observation(Lensq.MODEL) : Updates.row(Lensq.MODEL, index))
                    .target(row[FEATURES]);
            IntStream.range(0, FEATURES).forEach(j -> update.value("x" + j, row[j]));
            return this == FLAT ? update.set() : update.replace();
        });
    }

    Stream<ProducerRecord<String, byte[]>> records(String topic, int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> new ProducerRecord<>(
                        topic,
                        this == FLAT ? null : "{\"id\":" + index + "}",
                        value(index).toString().getBytes(UTF_8)));
    }

    private ObjectNode value(int index) {
        double[] row = row(index);
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        IntStream.range(0, FEATURES).forEach(j -> fields.put("x" + j, row[j]));
        fields.put("y", row[FEATURES]);
        if (this != DEBEZIUM) {
            return fields;
        }
        ObjectNode change = JsonNodeFactory.instance
                .objectNode()
                .putNull("before")
                .put("op", "c")
                .put("ts_ms", index);
        change.putObject("source")
                .put("connector", "postgresql")
                .put("table", "events")
                .put("lsn", index);
        return change.set("after", fields.put("id", index));
    }
}
