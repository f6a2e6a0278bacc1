package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.broker.EmbeddedBroker;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.Uuid;

/** The embedded broker, or the Kafka release whose jars are in the folder that the property {@code broker.lib} names. */
public final class TestBroker implements AutoCloseable {
    private static final Optional<String> LIB = Optional.ofNullable(System.getProperty("broker.lib"));

    private static final String ONE_NODE = """
            process.roles=broker,controller
            node.id=1
            listeners=CLIENT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
            advertised.listeners=CLIENT://127.0.0.1:%1$d
            controller.quorum.voters=1@127.0.0.1:%2$d
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=CLIENT
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
            log.dirs=log
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            group.initial.rebalance.delay.ms=0
            """;

    private final String bootstrapServers;
    private final Runnable stop;

    private TestBroker(String bootstrapServers, Runnable stop) {
        this.bootstrapServers = bootstrapServers;
        this.stop = stop;
    }

    public static TestBroker start(Path folder, Map<String, String> overrides) {
        if (isEmbedded()) {
            EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, overrides);
            return new TestBroker(broker.bootstrapServers(), broker::close);
        }
        int port = freePort();
        return new TestBroker("127.0.0.1:" + port, released(folder, port, overrides)::kill);
    }

    /** A broker that can be killed, and started again on the same folder and port. */
    static Child process(Path folder, int port) {
        return isEmbedded()
                ? Child.lensq(folder, "broker", "--broker-port", port, "--data-dir", "broker")
                        .ready()
                : released(folder.resolve("broker"), port, Map.of());
    }

    static boolean isEmbedded() {
        return LIB.isEmpty();
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    private static Child released(Path folder, int port, Map<String, String> overrides) {
        Path file = folder.resolve("server.properties");
        // The tests' own classes bring the policies.
        String classPath = LIB.orElseThrow() + File.separator + "*" + File.pathSeparator
                + Path.of("target", "test-classes").toAbsolutePath();
        if (!Files.exists(file)) {
            StringBuilder properties = new StringBuilder(ONE_NODE.formatted(port, freePort()));
            overrides.forEach((name, value) -> properties.append(name + "=" + value + "\n"));
            try {
                Files.createDirectories(folder);
                Files.writeString(file, properties);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Child.java(
                            folder,
                            Map.of(),
                            classPath,
                            "kafka.tools.StorageTool",
                            "format",
                            "--cluster-id=" + Uuid.randomUuid(),
                            "--config",
                            file)
                    .result();
        }
        Child broker = Child.java(folder, Map.of(), classPath, "kafka.Kafka", file);
        Patience.until(
                "the broker has started", () -> broker.err().contains("Kafka Server started") || !broker.isAlive());
        assertThat(broker.isAlive()).as(broker::err).isTrue();
        return broker;
    }

    @Override
    public void close() {
        stop.run();
    }
}
