package io.lensq.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ClientOptionsTest {
    @Test
    void aFlagWinsOverAStockClientFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("client.properties"), "bootstrap.servers=a:1, b:2\r\ngroup.id=theirs\r\n");
        Command command = new Command();

        new CommandLine(command)
                .parseArgs("--config", file.toString(), "--bootstrap-servers", "c:3", "-X", "linger.ms=7");

        assertThat(command.options.kafkaConfig())
                .containsAllEntriesOf(Map.of("bootstrap.servers", "c:3", "linger.ms", "7"));
    }

    @CommandLine.Command
    static class Command {
        @CommandLine.Mixin
        ClientOptions options;
    }
}
