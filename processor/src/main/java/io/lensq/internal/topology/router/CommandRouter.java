package io.lensq.internal.topology.router;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.topology.command.CommandTable;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.InputFields;
import io.lensq.internal.topology.task.Replies;
import io.lensq.internal.topology.task.TopicContext;
import org.jspecify.annotations.Nullable;

/** Sends each command to its model's coordinator. A bad one gets an error reply if it has an id to reply to. */
public final class CommandRouter extends Router {
    public static final String NAME = "lensq-command-router";

    private static final int MAX_ID_LENGTH = 1024;

    public CommandRouter(TopicContext topicContext, ModelLimit modelLimit) {
        super(NAME, topicContext, modelLimit);
    }

    @Override
    void route(InputRecord record) {
        InputFields.require(
                record.value() != null, "A command cannot be null; send one with an id, a model and a command.");
        Command command;
        try {
            command = decode(Command.class, record);
        } catch (MalformedRecordException e) {
            refuse(e.commandId(), e.model(), e);
            return;
        }
        InputFields.require(
                isShort(command.getId()), "A command needs an \"id\" of 1 to " + MAX_ID_LENGTH + " characters.");
        try {
            QueuedCommand queued = new QueuedCommand(
                    InputFields.model(command.getModel()), command.getId(), CommandTable.encode(command));
            if (command.getCommand() == Action.CONFIGURE) {
                admit(queued.model());
            }
            outbox.send(queued);
            outbox.commitSoon();
        } catch (MalformedRecordException e) {
            refuse(command.getId(), isShort(command.getModel()) ? command.getModel() : null, e);
        }
    }

    private void refuse(@Nullable String id, @Nullable String model, MalformedRecordException reason) {
        if (id == null) {
            throw reason;
        }
        outbox.reply("invalid", Replies.error(id, model, reason.getMessage()));
    }

    private static boolean isShort(String text) {
        return !text.isEmpty() && text.length() <= MAX_ID_LENGTH;
    }
}
