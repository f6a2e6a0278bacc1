package example;

import io.lensq.avro.Solution;
import io.lensq.client.Predictor;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Follows the solutions until it is stopped, and prices a flat with each one. */
public final class Consume {
    public static void main(String[] args) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers", args.length > 0 ? args[0] : "127.0.0.1:9092",
                // A group of its own, so that each start reads the latest solution again.
                "group.id", "flat-pricer-" + UUID.randomUUID(),
                "enable.auto.commit", false,
                "auto.offset.reset", "earliest",
                "isolation.level", "read_committed",
                "key.deserializer", "org.apache.kafka.common.serialization.StringDeserializer",
                "value.deserializer", "io.lensq.client.SolutionSerde");

        try (var consumer = new KafkaConsumer<String, Solution>(config)) {
            consumer.subscribe(List.of("lensq.solutions"));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    // A null value says that the model was dropped.
                    if (record.key().equals("flats") && record.value() != null) {
                        Predictor predictor = Predictor.of(record.value());
                        double price = predictor.predict(Map.of("area", 70, "rooms", 3));
                        System.out.printf(Locale.ROOT, "version %d: the flat costs %.1f%n", predictor.version(), price);
                    }
                }
            }
        }
    }
}
