package io.lensq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Runs some commands on made-up rows, with no network, so that the JVM can archive the classes that they load. The
 * launcher does that once, and every later command starts from the archive.
 */
public final class ClassLoadingRun {
    private ClassLoadingRun() {}

    public static void main(String[] args) throws IOException {
        Logging.setUp("fit");
        Path table = Files.createTempFile("lensq-", ".csv.gz");
        try (PrintWriter nowhere = new PrintWriter(Writer.nullWriter())) {
            write(table);
            for (String flags : List.of("", "--json --route sums --columns x,kind --categorical kind")) {
                Main.run(nowhere, nowhere, arguments("fit", table, "--target y " + flags));
            }
            for (String model : List.of(
                    "y~log(x+1)*kind --route sums", "y~x|kind+z --cluster z", "I(y>4)~x+C(z) --family binomial")) {
                Main.run(nowhere, nowhere, arguments("fit", table, "--formula " + model));
            }
            Main.run(nowhere, nowhere, arguments("load", table, "--target y --model m --dry-run"));
            Main.run(nowhere, nowhere, "--help");
        } finally {
            Files.delete(table);
        }
    }

    private static String[] arguments(String command, Path table, String flags) {
        return Stream.concat(
                        Stream.of(command, table.toString()),
                        Arrays.stream(flags.split(" ", -1)).filter(flag -> !flag.isEmpty()))
                .toArray(String[]::new);
    }

    private static void write(Path table) throws IOException {
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(table)), UTF_8)) {
            out.write("x,z,kind,y\n1.5,NA,a,2\n");
            for (int i = 0; i < 600; i++) {
                out.write(i * i % 17 + ".5," + i % 7 + "," + "abc".charAt(i % 3) + "," + i % 11 + "\n");
            }
        }
    }
}
