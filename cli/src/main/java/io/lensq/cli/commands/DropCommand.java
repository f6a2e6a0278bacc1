package io.lensq.cli.commands;

import io.lensq.avro.Reply;
import io.lensq.client.Commands;
import picocli.CommandLine.Command;

/** {@code lensq drop}. */
@Command(name = "drop", description = "Delete a model: its rows, its options and its solution.")
public final class DropCommand extends ModelCommand {
    @Override
    public void run() {
        connected(client -> {
            Reply reply = client.ask(Commands.drop(model));
            if (json.isOn()) {
                terminal().print(reply);
            } else {
                terminal().print("Dropped " + model + ".");
            }
        });
    }
}
