package io.lensq.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code lensq serve} in a process of its own, so that its memory can be told from the broker's. */
final class Served implements AutoCloseable {
    final Line line;

    private final Process process;

    Served(Testbed testbed, String heap) throws IOException {
        Path output = testbed.folder().resolve("serve.out");
        process = Testbed.lensq(
                        heap,
                        "serve",
                        "--bootstrap-servers=" + testbed.servers(),
                        "--data-dir=" + testbed.folder().resolve("served"),
                        "--http-port=0")
                .redirectOutput(output.toFile())
                .redirectError(testbed.folder().resolve("serve.log").toFile())
                .start();
        Testbed.await("lensq serve", () -> !process.isAlive() || read(output).startsWith("ready"));
        if (!process.isAlive()) {
            throw new IllegalStateException(read(testbed.folder().resolve("serve.log")));
        }
        line = new Line(testbed.servers(), new Topics(Topics.DEFAULT_PREFIX));
    }

    double residentMegabytes() throws IOException {
        Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(process.pid())).start();
        return Long.parseLong(new String(ps.getInputStream().readAllBytes(), UTF_8).trim()) / 1024.0;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        line.close();
        process.destroy();
        process.onExit().join();
    }
}
