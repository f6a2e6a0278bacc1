package example;

import io.lensq.avro.Command;
import io.lensq.avro.Update;
import io.lensq.client.CommandSerde;
import io.lensq.client.Commands;
import io.lensq.client.UpdateSerde;
import io.lensq.client.Updates;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Publishes four flats, corrects a price, and asks for a solution. */
public final class Produce {
    public static void main(String[] args) throws Exception {
        Map<String, Object> config = Map.of("bootstrap.servers", args.length > 0 ? args[0] : "127.0.0.1:9092");

        List<Update> updates = List.of(
                Updates.row("flats", 1)
                        .value("area", 40)
                        .value("rooms", 1)
                        .target(180)
                        .set(),
                Updates.row("flats", 2)
                        .value("area", 55)
                        .value("rooms", 2)
                        .target(235)
                        .set(),
                Updates.row("flats", 3)
                        .value("area", 90)
                        .value("rooms", 3)
                        .target(3500)
                        .set(),
                Updates.row("flats", 4)
                        .value("area", 80)
                        .value("rooms", 4)
                        .target(330)
                        .set(),
                Updates.row("flats", 3).target(350).set());
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new UpdateSerde())) {
            var sent = updates.stream()
                    .map(update -> producer.send(new ProducerRecord<>("lensq.updates", Updates.key(update), update)))
                    .toList();
            // A solve sees the updates that the broker has acknowledged.
            for (var acknowledgement : sent) {
                acknowledgement.get();
            }
        }

        List<Command> commands =
                List.of(Commands.configure("flats", Map.of("intercept", true)), Commands.solve("flats"));
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new CommandSerde())) {
            for (Command command : commands) {
                producer.send(new ProducerRecord<>("lensq.commands", Commands.key(command), command))
                        .get();
            }
        }
    }
}
