package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.cli.client.Client;
import io.lensq.cli.terminal.InterruptNote;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that asks a running processor about one model. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class ModelCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", converter = ModelName.class, description = "The model's name.")
    String model;

    @Mixin
    JsonFlag json;

    @Mixin
    private Connection connection;

    final Terminal terminal() {
        return Terminal.of(spec);
    }

    final void noteWarnings(Reply reply) {
        if (reply.getWarnings() != null) {
            reply.getWarnings().forEach(warning -> terminal().note("Warning: " + warning));
        }
    }

    final void connected(Consumer<Client> work) {
        try (Client client = connection.open(terminal())) {
            InterruptNote.ifInterrupted(() -> "A command that was already sent still runs.", () -> work.accept(client));
        }
    }
}
