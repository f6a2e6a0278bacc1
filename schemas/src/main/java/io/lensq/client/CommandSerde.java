package io.lensq.client;

import io.lensq.avro.Command;

/** For the values of the commands topic. */
public final class CommandSerde extends RecordSerde<Command> {
    public CommandSerde() {
        super(Command.class);
    }
}
