package io.lensq.benchmarks;

import io.lensq.broker.EmbeddedBroker;
import io.lensq.internal.topology.PipelineSettings;
import io.lensq.internal.topology.StreamsProperties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;

/** A scenario's broker, scratch folder and sizes. */
final class Testbed implements AutoCloseable {
    static final int SHARDS = PipelineSettings.DEFAULT_SHARDS;

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final int shrink;
    private final Path out;
    private final Report report;
    private final Path folder = Files.createTempDirectory("lensq-benchmark-");
    private final EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0);

    Testbed(int shrink, Path out, Report report) throws IOException {
        this.shrink = shrink;
        this.out = out;
        this.report = report;
    }

    static void await(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Gave up waiting for " + what + ".");
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    static void pause(Duration time) {
        long until = System.nanoTime() + time.toNanos();
        await("a pause", () -> System.nanoTime() - until > 0);
    }

    int size(int full) {
        return full / shrink;
    }

    Report report() {
        return report;
    }

    Path out() {
        return out;
    }

    Path folder() {
        return folder;
    }

    String servers() {
        return broker.bootstrapServers();
    }

    /** Make topics well ahead: a producer that meets a partition with no leader yet can lose its sequence for good. */
    void createTopics(Stream<String> names) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers()))) {
            admin.createTopics(names.map(name -> new NewTopic(name, SHARDS, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    Map<String, Object> streamsConfig(String application) {
        return streamsConfig(application, servers(), folder);
    }

    /** lensq and its baselines run with the same settings: those of {@code lensq serve}. */
    static Map<String, Object> streamsConfig(String application, String servers, Path folder) {
        Map<String, Object> config = new HashMap<>(StreamsProperties.recommended());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.resolve("state").toString());
        config.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(SHARDS, Runtime.getRuntime().availableProcessors()));
        return config;
    }

    /** A command as a user starts it: through the launcher, or the one that LENSQ names. */
    static ProcessBuilder lensq(String heap, String... arguments) {
        List<String> command = new ArrayList<>(List.of(Objects.requireNonNullElse(System.getenv("LENSQ"), "./lensq")));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().merge("LENSQ_JAVA_OPTS", "-Xmx" + heap, (given, own) -> given + " " + own);
        return process;
    }

    /** A new JVM with this one's classes. */
    static ProcessBuilder java(Class<?> main, String heap, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    @Override
    public void close() throws IOException {
        broker.close();
        Utils.delete(folder.toFile());
    }
}
