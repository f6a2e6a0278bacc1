package io.lensq.cli.commands;

import io.lensq.cli.client.Client;
import io.lensq.cli.client.ClientOptions;
import io.lensq.cli.terminal.Terminal;
import io.lensq.common.Failure;
import io.lensq.internal.options.Kind;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that waits for replies. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Connection {
    @Mixin
    private ClientOptions options;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            defaultValue = "30m",
            description = "How long to wait for a reply. Default: ${DEFAULT-VALUE}.")
    private String timeout;

    Client open(Terminal terminal) {
        Kind<Duration> duration = Kind.DURATION;
        Optional<Duration> limit = duration.parser().apply(timeout);
        if (limit.isEmpty()) {
            throw Failure.wrongCall("--timeout must be " + duration.expected() + ", not \"" + timeout + "\".");
        }
        return new Client(options, terminal, limit);
    }
}
