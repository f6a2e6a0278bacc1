package example;

import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Streams the table {@code shipments} to Kafka with Debezium. It stands in for a Kafka Connect cluster, and knows nothing
 * of lensq. The arguments are the bootstrap servers and PostgreSQL's port.
 */
public final class Capture {
    private static final String TOPIC = "shop.public.shipments";

    public static void main(String[] args) throws Exception {
        Map<String, Object> kafka = Map.of("bootstrap.servers", args[0]);
        try (Admin admin = Admin.create(kafka)) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 3, (short) 1))).all().get();
        }
        try (Producer<String, String> producer =
                        new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer());
                DebeziumEngine<ChangeEvent<String, String>> engine = DebeziumEngine.create(Json.class)
                        .using(connector(args[1]))
                        .notifying((events, committer) -> {
                            publish(producer, events);
                            for (ChangeEvent<String, String> event : events) {
                                committer.markProcessed(event);
                            }
                            committer.markBatchFinished();
                        })
                        .build()) {
            System.out.println("capturing " + TOPIC);
            engine.run();
        }
    }

    private static Properties connector(String port) {
        Properties connector = new Properties();
        connector.setProperty("name", "shop");
        connector.setProperty("connector.class", "io.debezium.connector.postgresql.PostgresConnector");
        connector.setProperty("offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore");
        connector.setProperty("plugin.name", "pgoutput");
        connector.setProperty("database.hostname", "127.0.0.1");
        connector.setProperty("database.port", port);
        connector.setProperty("database.user", "shop");
        connector.setProperty("database.dbname", "postgres");
        connector.setProperty("topic.prefix", "shop");
        connector.setProperty("table.include.list", "public.shipments");
        // By default Debezium leaves truncates out, and the model would keep rows that the table has lost.
        connector.setProperty("skipped.operations", "none");
        return connector;
    }

    private static void publish(Producer<String, String> producer, List<ChangeEvent<String, String>> events)
            throws InterruptedException {
        List<Future<?>> sent = new ArrayList<>();
        for (ChangeEvent<String, String> event : events) {
            sent.add(producer.send(new ProducerRecord<>(event.destination(), event.key(), event.value())));
        }
        try {
            for (Future<?> record : sent) {
                record.get();
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("The broker refused a change.", e);
        }
    }
}
