package io.lensq.cli;

import io.lensq.service.Service;
import io.lensq.service.config.Configuration;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;

/** As {@link ClassLoadingRun}, for the servers: a follower and a solve, on a temporary broker that listens on loopback. */
public final class ServerClassLoadingRun {
    private static final String TOPIC = "rows";

    private ServerClassLoadingRun() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        Logging.setUp("serve");
        // A server's start waits for this run, and must not do so for ever.
        CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES)
                .execute(() -> Runtime.getRuntime().halt(1));
        Path folder = Files.createTempDirectory("lensq-");
        Map<String, String> flags =
                Map.of("data-dir", folder.toString(), "broker-port", "0", "http-port", "0", "shards", "1");
        try (Service service = Service.start(Configuration.of(flags, Map.of()));
                PrintWriter nowhere = new PrintWriter(Writer.nullWriter())) {
            String servers = "--bootstrap-servers=" + service.bootstrapServers();
            fillTopic(Map.of("bootstrap.servers", service.bootstrapServers()));
            Main.run(
                    nowhere,
                    nowhere,
                    "follow",
                    TOPIC,
                    "--model=m",
                    "--target=y",
                    "--keyed",
                    "--once",
                    "--data-dir=" + folder,
                    servers);
            Main.run(nowhere, nowhere, "solve", "m", servers);
        } finally {
            Utils.delete(folder.toFile());
        }
        // The commands have left threads that wait for a signal.
        System.exit(0);
    }

    private static void fillTopic(Map<String, Object> connection) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(connection);
                KafkaProducer<String, String> producer =
                        new KafkaProducer<>(connection, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
            for (int i = 0; i < 30; i++) {
                String record =
                        "{\"x\":%s.5,\"kind\":\"%s\",\"y\":%s}".formatted(i * i % 17, "abc".charAt(i % 3), i % 11);
                producer.send(new ProducerRecord<>(TOPIC, "k" + i, record)).get();
            }
        }
    }
}
