package io.lensq.broker;

import static io.lensq.broker.BrokerProperties.HOST;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * One KRaft node, broker and controller at once, that listens on loopback only. Started again on the same directory,
 * it has the same topics and records, also after its process was killed.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private final KafkaRaftServer server;
    private final DirectoryLock lock;
    private final int port;
    private boolean closed;

    private EmbeddedBroker(KafkaRaftServer server, DirectoryLock lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /** Returns once the broker takes requests. Port 0 stands for any free port. */
    public static EmbeddedBroker start(Path dataDir, int port) {
        return start(dataDir, port, Map.of());
    }

    /**
     * The same, with more broker properties.
     *
     * @param overrides broker properties; the listener that clients use is named {@code CLIENT}
     * @throws BrokerException if the directory is in use or the port is taken
     */
    public static EmbeddedBroker start(Path dataDir, int port, Map<String, String> overrides) {
        // Kafka's own lock comes too late: the controller has opened the metadata log by then.
        DirectoryLock lock = lock(dataDir);
        try {
            Path logs = dataDir.toAbsolutePath().resolve("log");
            if (logs.toString().contains(",")) {
                throw new BrokerException(
                        "Kafka cannot keep its log in " + logs + ": the path has a comma. Choose another directory.",
                        null);
            }
            Ports ports = Ports.free(port);
            Map<String, String> properties = BrokerProperties.of(logs, ports.client(), ports.controller(), overrides);
            KafkaConfig config = new KafkaConfig(properties, false);
            if (Files.exists(logs.resolve("meta.properties"))) {
                fenceLastRun(properties);
            } else {
                format(logs);
            }
            return new EmbeddedBroker(started(config), lock, ports.client());
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static DirectoryLock lock(Path dataDir) {
        try {
            return DirectoryLock.tryTake(dataDir)
                    .orElseThrow(() -> new BrokerException(
                            "The directory " + dataDir
                                    + " is in use by another broker. Stop that one, or choose another directory.",
                            null));
        } catch (IOException e) {
            throw new BrokerException(
                    "The broker cannot write to " + dataDir + " (" + e + "). Choose another directory.", e);
        }
    }

    private static void fenceLastRun(Map<String, String> properties) {
        try {
            LastRun.fence(properties);
        } catch (RuntimeException e) {
            throw new BrokerException("The embedded broker did not start: " + e.getMessage(), e);
        }
    }

    private static void format(Path logs) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(BrokerProperties.NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(logs.toString()))
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(BrokerProperties.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new BrokerException(
                    "The broker cannot set up " + logs + " (" + e + "). Choose another directory.", e);
        }
    }

    private static KafkaRaftServer started(KafkaConfig config) {
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        try {
            server.startup();
            return server;
        } catch (RuntimeException e) {
            server.shutdown();
            throw new BrokerException("The embedded broker did not start: " + e.getMessage(), e);
        }
    }

    private record Ports(int client, int controller) {
        /** Binds both for a moment: Kafka finds a taken port only at the end of its start, and with much noise. */
        static Ports free(int wanted) {
            try (ServerSocket client = new ServerSocket(wanted, 1, InetAddress.getAllByName(HOST)[0]);
                    ServerSocket controller = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
                return new Ports(client.getLocalPort(), controller.getLocalPort());
            } catch (IOException e) {
                throw new BrokerException(
                        "The broker cannot listen on " + HOST + ":" + wanted + " (" + e.getMessage()
                                + "). Stop what listens there, or pass another --broker-port. If it is a Kafka broker,"
                                + " serve can use it with --bootstrap-servers.",
                        e);
            }
        }
    }
}
