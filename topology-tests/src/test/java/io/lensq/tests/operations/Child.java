package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Another process, lensq or a stock tool, with its output kept in files. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    private Child(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, "child-", ".out");
            err = Files.createTempFile(folder, "child-", ".err");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().keySet().removeIf(variable -> variable.startsWith("LENSQ_"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Child lensq(Path folder, Object... arguments) {
        return lensq(folder, Map.of(), arguments);
    }

    static Child lensq(Path folder, Map<String, String> environment, Object... arguments) {
        return java(folder, environment, System.getProperty("java.class.path"), "io.lensq.cli.Main", arguments);
    }

    static Child java(
            Path folder, Map<String, String> environment, String classPath, String main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // A killed JVM leaves RocksDB's unpacked library behind.
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                main));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return new Child(folder, environment, command);
    }

    /** Skips the test where the tool is not installed. */
    static Child tool(Path folder, String name, Object... arguments) {
        Optional<Path> program = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), name + " is not on PATH");
        return new Child(
                folder,
                Map.of(),
                Stream.concat(program.stream(), Arrays.stream(arguments))
                        .map(String::valueOf)
                        .toList());
    }

    Child typing(String input) {
        try (OutputStream stdin = process.getOutputStream()) {
            stdin.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    Child ready() {
        Patience.until("it is ready", () -> out().endsWith("\n") || !process.isAlive());
        assertThat(out()).as(this::err).startsWith("ready");
        return this;
    }

    /** The status page that the ready line names. */
    Routes routes() {
        return new Routes(out().substring(out().indexOf("http://")).strip());
    }

    int status() {
        try {
            Patience.until("it ends", () -> !process.isAlive());
            return process.exitValue();
        } finally {
            kill();
        }
    }

    /** The output of a run that must succeed. */
    String result() {
        assertThat(status()).as(() -> out() + err()).isZero();
        return out();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Sends a signal by its name, such as STOP. */
    void signal(String name) {
        new Child(out.getParent(), Map.of(), List.of("sh", "-c", "kill -s " + name + " " + process.pid())).result();
    }

    int terminate() {
        process.destroy();
        return status();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        kill();
    }
}
