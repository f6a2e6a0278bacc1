package io.lensq.service;

import io.lensq.broker.EmbeddedBroker;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.Cluster;
import io.lensq.internal.topology.task.Observer;
import io.lensq.service.config.Configuration;
import io.lensq.service.config.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.utils.Utils;

/** The real topology on a temporary broker. It leaves nothing behind, whether it is closed or the JVM is told to end. */
public final class TemporaryService implements AutoCloseable {
    private final Resources resources;
    private final Thread onExit;
    private final StreamsRunner runner;
    private final Configuration configuration;

    private TemporaryService(Resources resources, Thread onExit) {
        this.resources = resources;
        this.onExit = onExit;
        Path folder = temporaryFolder();
        resources.add(() -> Utils.delete(folder.toFile()));
        Configuration local = Configuration.of(Map.of(), solverVariables());
        DataDirectory directory = resources.add(DataDirectory.take(folder, local.topics()));
        EmbeddedBroker broker = resources.add(EmbeddedBroker.start(directory.broker(), 0));
        this.configuration = local.at(broker.bootstrapServers());
        try (Cluster cluster = configuration.reachCluster()) {
            this.runner = resources.add(StreamsRunner.prepare(configuration, cluster, directory, Observer.NONE));
        }

        runner.start();
    }

    /** Returns once the topology is processing. */
    public static TemporaryService start() {
        Resources resources = new Resources();
        Thread onExit = new Thread(resources::close, "lensq-cleanup");
        TemporaryService service;
        // Holding the monitor makes a Ctrl-C wait for the start, which would otherwise write into the removed folder.
        synchronized (resources) {
            Runtime.getRuntime().addShutdownHook(onExit);
            service = resources.closedOnFailure(() -> new TemporaryService(resources, onExit));
        }
        CompletableFuture.anyOf(service.runner.processing(), service.failure()).join();
        if (service.failure().isDone()) {
            service.close();
            throw service.failure().join();
        }
        return service;
    }

    public Configuration configuration() {
        return configuration;
    }

    /** Completes if the topology dies; no reply comes after that. */
    public CompletableFuture<Failure> failure() {
        return runner.failure();
    }

    /** The rest of the environment describes some other cluster. */
    private static Map<String, String> solverVariables() {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.keySet().retainAll(Set.of(Setting.SOLVE_MEMORY.variable(), Setting.SOLVE_TIMEOUT.variable()));
        return variables;
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("lensq-");
        } catch (IOException e) {
            throw Failure.of(
                    "Cannot make a temporary folder (" + e + "). Name a place for it with"
                            + " LENSQ_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    @Override
    public void close() {
        resources.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyEnding) {
            // The hook runs, and finds nothing left to close.
        }
    }
}
