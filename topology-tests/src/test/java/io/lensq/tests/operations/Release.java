package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A lensq to run in another process: a release from its own jars, which -Pcompatibility builds, or today's code. */
enum Release {
    V1_0_0("1.0.0"),
    V1_1_0("1.1.0"),
    TODAY("today");

    private final String version;

    Release(String version) {
        this.version = version;
    }

    Child run(Path folder, Object... arguments) {
        if (this == TODAY) {
            return Child.lensq(folder, arguments);
        }
        Path lib = Path.of(System.getProperty("releases"), version, "lib");
        assertThat(lib).as("the release's jars, which -Pcompatibility builds").isDirectory();
        // The tests' own classes bring HeldPartitions.
        String classPath = lib + File.separator + "*" + File.pathSeparator + testClasses();
        return Child.java(folder, Map.of(), classPath, "io.lensq.cli.Main", arguments);
    }

    /** Starts an instance with JSON output, and waits until it is ready. */
    Child serve(Path folder, String servers, String dataDir, String... more) {
        Stream<String> flags = Stream.of(
                "serve",
                "--bootstrap-servers=" + servers,
                "--data-dir=" + dataDir,
                "--shards=3",
                "--http-port=0",
                "--output-format=json");
        Child instance = run(folder, Stream.concat(flags, Stream.of(more)).toArray());
        try {
            return instance.ready();
        } catch (AssertionError e) {
            instance.kill();
            throw e;
        }
    }

    private static Path testClasses() {
        try {
            return Path.of(Release.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public String toString() {
        return version;
    }
}
