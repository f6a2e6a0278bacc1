package io.lensq.service;

import io.lensq.broker.DirectoryLock;
import io.lensq.common.Failure;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance's directory, locked while it is open.
 *
 * <pre>
 * lock
 * broker/          the embedded broker, with a lock of its own
 * state/PREFIX/    Kafka Streams' stores
 * origin/PREFIX    two lines: the ids of the cluster and of the shards' inbox that those stores were built from
 * </pre>
 */
public final class DataDirectory implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DataDirectory.class);

    private final Path root;
    private final Path stores;
    private final Path origin;
    private final DirectoryLock lock;

    private DataDirectory(Path root, Topics topics, DirectoryLock lock) {
        this.root = root;
        this.stores = state().resolve(topics.prefix());
        this.origin = root.resolve("origin").resolve(topics.prefix());
        this.lock = lock;
    }

    public static DataDirectory take(Path directory, Topics topics) {
        Path root = directory.toAbsolutePath().normalize();
        try {
            DirectoryLock lock = DirectoryLock.tryTake(root)
                    .orElseThrow(() -> Failure.of("The data directory " + root
                            + " is in use by another lensq. Stop that one, or pass another --data-dir."));
            return new DataDirectory(root, topics, lock);
        } catch (IOException e) {
            throw Failure.of(
                    "Cannot write to the data directory " + root + " (" + e + "). Pass another --data-dir.", e);
        }
    }

    public static Path brokerIn(Path directory) {
        return directory.resolve("broker");
    }

    Path broker() {
        return brokerIn(root);
    }

    /** Kafka Streams' {@code state.dir}. */
    Path state() {
        return root.resolve("state");
    }

    /** This application's part of it. */
    Path stores() {
        return stores;
    }

    /** Stores beside another cluster's changelogs would pass for up to date, and give wrong answers. */
    void refuseIfOfAnotherCluster(String clusterId) {
        List<String> ids = origin();
        if (!ids.isEmpty() && !ids.get(0).equals(clusterId)) {
            throw Failure.of("The state in " + stores + " belongs to Kafka cluster " + ids.get(0)
                    + ", but the brokers are of cluster " + clusterId + ". Correct --bootstrap-servers, pass another"
                    + " --data-dir, or delete " + stores + " if that cluster is gone.");
        }
    }

    /** Records where the stores come from. Those that predate a reset, which makes a new inbox, are removed. */
    void bindTo(String clusterId, Uuid inboxId) {
        List<String> ids = List.of(clusterId, inboxId.toString());
        if (origin().equals(ids)) {
            return;
        }
        if (Files.exists(stores)) {
            LOG.info("Removing {}, which was not built from the present topics; the application was reset", stores);
        }
        clear();
        try {
            Files.createDirectories(origin.getParent());
            Path draft = Files.write(root.resolve("origin.new"), ids);
            Files.move(draft, origin, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void clear() {
        try {
            Utils.delete(stores.toFile());
            Files.deleteIfExists(origin);
        } catch (IOException e) {
            throw Failure.of("Cannot remove " + stores + " (" + e + "). Delete it by hand.", e);
        }
    }

    private List<String> origin() {
        try {
            return Files.exists(stores) && Files.exists(origin) ? Files.readAllLines(origin) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
