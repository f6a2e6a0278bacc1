package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the released lensq from its own jars, with {@link HeldPartitions} on its consumer. */
final class Release {
    private Release() {}

    static Child start(Path folder, List<String> arguments) throws URISyntaxException {
        String lib = System.getProperty("release.lib");
        assertThat(lib).as("the release's jars, which -Pcompatibility builds").isNotNull();
        Path testClasses = Path.of(HeldPartitions.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                lib + File.separator + "*" + File.pathSeparator + testClasses,
                "io.lensq.cli.Main"));
        command.addAll(arguments);
        command.addAll(List.of("-X", "main.consumer.interceptor.classes=" + HeldPartitions.class.getName()));
        // A tool must be on the PATH, and this JVM's java need not be.
        return Child.tool(folder, "env", command.toArray());
    }
}
