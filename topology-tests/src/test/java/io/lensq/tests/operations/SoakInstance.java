package io.lensq.tests.operations;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;

/** One {@code lensq serve} under a supervisor. Thread-safe. */
final class SoakInstance implements AutoCloseable {
    /** Longer than both a session and a transaction may last. */
    private static final long PAUSE_MILLIS = 25_000;

    private final Path folder;
    private final String name;
    private final int port;
    private Child child;
    private CompletableFuture<Void> pause = CompletableFuture.completedFuture(null);

    SoakInstance(Path folder, String name, int port) {
        this.folder = folder;
        this.name = name;
        this.port = port;
        start();
    }

    private void start() {
        child = Child.lensq(
                folder,
                "serve",
                "--bootstrap-servers=127.0.0.1:" + port,
                "--data-dir=" + name,
                "--http-port=0",
                "--output-format=json",
                "--connect-timeout=2m",
                "-Xnum.stream.threads=1");
    }

    /** Starts it again if it has ended by itself, and gives its last words. */
    synchronized Optional<String> restartIfDead() {
        if (child.isAlive()) {
            return Optional.empty();
        }
        String lastLine = child.err().lines().reduce("", (earlier, later) -> later);
        start();
        return Optional.of(name + " ended by itself: " + lastLine);
    }

    synchronized boolean hasBeenReady() {
        return child.out().startsWith("ready");
    }

    synchronized boolean isPaused() {
        return !pause.isDone();
    }

    synchronized void kill() {
        child.kill();
        start();
    }

    synchronized void loseDisk() throws IOException {
        child.kill();
        Utils.delete(folder.resolve(name).toFile());
        start();
    }

    /** Returns at once, so that other faults can fall into the pause. */
    synchronized void pause() {
        Child paused = child;
        paused.signal("STOP");
        pause = CompletableFuture.runAsync(
                () -> paused.signal("CONT"), CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
    }

    @Override
    public synchronized void close() {
        child.kill();
    }
}
