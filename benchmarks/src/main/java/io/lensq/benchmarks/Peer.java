package io.lensq.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Another tool, run by a script beside this class on rows that it holds in memory. The script takes the number of
 * turns, a file of big-endian doubles and its own arguments. It prints each turn's seconds, and then its answer.
 */
final class Peer {
    /** The benchmark cannot run on this machine. */
    static final class NotInstalledException extends Exception {
        private static final long serialVersionUID = 1;

        NotInstalledException(String message) {
            super(message);
        }
    }

    /** The median time, and the numbers that show whether the tool and lensq have solved the same problem. */
    record Result(double seconds, List<Double> answer) {
        double relativeDistanceTo(double[] other) {
            double gap = 0;
            double length = 0;
            for (int i = 0; i < answer.size(); i++) {
                gap += Math.pow(answer.get(i) - other[i], 2);
                length += Math.pow(answer.get(i), 2);
            }
            return Math.sqrt(gap / length);
        }
    }

    private final String interpreter;
    private final String script;

    private Peer(String variable, String usual, String script, String flag, String loadLibrary)
            throws NotInstalledException, InterruptedException {
        this.interpreter = Objects.requireNonNullElse(System.getenv(variable), usual);
        this.script = script;
        if (!succeeds(interpreter, flag, loadLibrary)) {
            throw new NotInstalledException(interpreter + " cannot run \"" + loadLibrary
                    + "\". Install that, or name another in " + variable + ".");
        }
    }

    static Peer inR(String library, String script) throws NotInstalledException, InterruptedException {
        return new Peer("RSCRIPT", "Rscript", script, "-e", "library(" + library + ")");
    }

    static Peer inPython(String library, String script) throws NotInstalledException, InterruptedException {
        return new Peer("PYTHON", "python3", script, "-c", "import " + library);
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    Result run(Testbed testbed, double[][] table, Object... arguments) throws IOException, InterruptedException {
        Path copy = testbed.folder().resolve(script);
        try (InputStream text = Objects.requireNonNull(Peer.class.getResourceAsStream(script))) {
            Files.copy(text, copy);
        }
        int turns = Samples.WARM_UP + Samples.REPEATS;
        List<String> command = new ArrayList<>(List.of(
                interpreter,
                copy.toString(),
                String.valueOf(turns),
                write(testbed, table).toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        Path output = testbed.folder().resolve("peer.out");
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(script + " failed; it says why above.");
        }
        List<Double> numbers =
                Files.readAllLines(output).stream().map(Double::valueOf).toList();
        return new Result(
                Samples.medianOfTurns(turn -> numbers.get(Samples.WARM_UP + turn)),
                numbers.subList(turns, numbers.size()));
    }

    private static Path write(Testbed testbed, double[][] table) throws IOException {
        Path file = testbed.folder().resolve("peer.bin");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (double[] row : table) {
                for (double value : row) {
                    out.writeDouble(value);
                }
            }
        }
        return file;
    }
}
