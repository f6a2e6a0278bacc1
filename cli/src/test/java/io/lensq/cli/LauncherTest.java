package io.lensq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real scripts, with a java that prints its arguments and a mvn that counts its runs. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String BUILD_SCRIPT = "cli/src/main/sh/build-if-changed.sh";

    private final Map<String, String> environment = new HashMap<>();
    private Path root;
    private Path checkout;
    private Path launcher;

    @BeforeEach
    void makeCheckout(@TempDir Path folder) throws IOException {
        root = folder.toRealPath();
        checkout = root.resolve("my checkout");
        launcher = script(checkout.resolve("lensq"), Files.readString(Path.of("../lensq")));
        script(checkout.resolve(BUILD_SCRIPT), Files.readString(Path.of("..", BUILD_SCRIPT)));
        Files.writeString(checkout.resolve("cli/pom.xml"), "first");
        installJava("17.0.2");
        installMaven("mkdir cli/target/launcher/lib && touch cli/target/lensq-cli.jar");
        environment.put("JAVA_HOME", root.resolve("the jdk").toString());
        environment.put("PATH", root.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("LENSQ_JAVA_OPTS", "");
        environment.put("XDG_CACHE_HOME", root.resolve("cache").toString());
    }

    @Test
    void buildsOnlyWhenASourceHasChanged() throws Exception {
        run(launcher, "models").result();
        run(launcher, "models").result();
        assertThat(builds()).isEqualTo(1);

        Files.writeString(checkout.resolve("cli/src/main/New.java"), "");
        Run rebuilt = run(launcher, "models");

        assertThat(builds()).isEqualTo(2);
        assertThat(rebuilt.result()).doesNotContain("Maven");
    }

    @Test
    void twoStartsAtOnceShareOneBuild() throws Exception {
        installMaven("sleep 1 && mkdir cli/target/launcher/lib && touch cli/target/lensq-cli.jar");
        Process first = start(launcher, "models");
        Process second = start(launcher, "models");

        assertThat(List.of(finish(first).status(), finish(second).status())).containsOnly(0);
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void theLockOfAKilledBuildIsBroken() throws Exception {
        installMaven("kill -9 $PPID");
        assertThat(run(launcher, "models").status()).isNotZero();

        installMaven("mkdir cli/target/launcher/lib && touch cli/target/lensq-cli.jar");

        assertThat(run(launcher, "models").result()).contains("io.lensq.cli.Main");
    }

    @Test
    void aFailedBuildIsShownAndTriedAgain() throws Exception {
        installMaven("exit 1");
        run(launcher, "models");
        Run again = run(launcher, "models");

        assertThat(again.status()).isEqualTo(1);
        assertThat(again.out()).isEmpty();
        assertThat(again.err()).contains("Maven speaks");
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void anUnpackedArchiveRunsThroughALinkWithItsArgumentsIntact() throws Exception {
        script(root.resolve("lensq 1/bin/lensq"), Files.readString(launcher));
        Files.createDirectory(root.resolve("lensq 1/lib"));
        Path link = Files.createSymbolicLink(root.resolve("tools/lensq"), Path.of("../lensq 1/bin/lensq"));

        assertThat(run(link, "fit", "a b.csv", "*", "").result().lines())
                .endsWith("-cp", root + "/lensq 1/lib/*", "io.lensq.cli.Main", "fit", "a b.csv", "*", "");
        assertThat(root.resolve("builds")).doesNotExist();
    }

    @Test
    void onlyShortRunsGoWithoutTheOptimisingCompiler() throws Exception {
        assertThat(run(launcher, "fit", "small.csv").result()).contains("TieredStopAtLevel");
        assertThat(run(launcher, "fit", "-").result()).doesNotContain("TieredStopAtLevel");
        assertThat(run(launcher, "serve").result()).doesNotContain("TieredStopAtLevel");
    }

    @Test
    void aCollectorThatTheUserChoseStandsAlone() throws Exception {
        environment.put("LENSQ_JAVA_OPTS", "-XX:+UseZGC -Xmx1g");

        assertThat(run(launcher, "models").result().lines())
                .contains("-XX:+UseZGC", "-Xmx1g")
                .doesNotContain("-XX:+UseSerialGC");
    }

    @Test
    void theClassesAreArchivedOnceForEachBuild() throws Exception {
        Path java = root.resolve("the jdk/bin/java");
        script(
                java,
                Files.readString(java)
                        + "case $1 in -XX:ArchiveClassesAtExit=*) echo classes >\"${1#*=}\"; echo >>dumps ;; esac\n");

        run(launcher, "fit", "a.csv").result();
        assertThat(run(launcher, "models").result()).startsWith("-XX:SharedArchiveFile=" + checkout);
        assertThat(Files.readAllLines(root.resolve("dumps"))).hasSize(1);

        Files.writeString(checkout.resolve("cli/target/launcher/lib/another.jar"), "");
        run(launcher, "models").result();
        assertThat(Files.readAllLines(root.resolve("dumps"))).hasSize(2);
    }

    @Test
    void theServersShareAnArchiveOfTheirOwn() throws Exception {
        Path java = root.resolve("the jdk/bin/java");
        script(
                java,
                Files.readString(java)
                        + "case $1 in -XX:ArchiveClassesAtExit=*) echo classes >\"${1#*=}\"; echo \"$6$LENSQ_PREFIX\" >>dumps ;; esac\n");
        environment.put("LENSQ_PREFIX", "production");

        for (String command : List.of("serve", "models", "follow", "broker")) {
            assertThat(run(launcher, command).result()).startsWith("-XX:SharedArchiveFile=" + checkout);
        }

        assertThat(Files.readAllLines(root.resolve("dumps")))
                .containsExactly("io.lensq.cli.ServerClassLoadingRun", "io.lensq.cli.ClassLoadingRun");
    }

    @Test
    void anOldOrMissingJavaGetsOneLine() throws Exception {
        installJava("1.8.0_392");
        assertThat(run(launcher, "demo").err()).hasLineCount(1).contains("is Java 8", "17 or newer");

        environment.put("JAVA_HOME", root.resolve("nowhere").toString());
        assertThat(run(launcher, "demo").err()).hasLineCount(1).contains("JAVA_HOME", "nowhere");
    }

    private void installJava(String version) throws IOException {
        script(
                root.resolve("the jdk/bin/java"),
                "#!/bin/sh\n[ \"$1\" != -version ] || { echo 'openjdk version \"" + version + "\"' >&2; exit; }\n"
                        + "printf '%s\\n' \"$@\"\n");
    }

    private void installMaven(String work) throws IOException {
        script(root.resolve("tools/mvn"), "#!/bin/sh\necho Maven speaks\necho >>../builds\n" + work + "\n");
    }

    private int builds() throws IOException {
        return Files.readAllLines(root.resolve("builds")).size();
    }

    private static Path script(Path path, String text) throws IOException {
        Files.createDirectories(path.getParent());
        assertThat(Files.writeString(path, text).toFile().setExecutable(true)).isTrue();
        return path;
    }

    private Run run(Path program, String... args) throws Exception {
        return finish(start(program, args));
    }

    private Process start(Path program, String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Run finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }
}
