package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists a page of the rows. It begins after a place: a shard, a row of it, and a column if that row was cut. */
record Export(int shard, @Nullable Label row, @Nullable Label column) implements Request {
    static final CommandType TYPE =
            new CommandType(Action.EXPORT, Set.of("after"), Export::check, Map.of('E', Export::read));

    static final Export FIRST = new Export(0, null, null);

    private static Export check(Command command) {
        return command.getAfter() == null
                ? FIRST
                : fromText(command.getAfter())
                        .orElseThrow(() -> new MalformedRecordException(
                                "\"after\" must be the \"next\" of an earlier reply to export."));
    }

    private static Export read(ByteReader in) {
        return new Export(in.size(), in.optionalLabel(), in.optionalLabel());
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('E').count(shard).optionalLabel(row).optionalLabel(column);
    }

    @Override
    public void carryOut(RunningCommand command) {
        command.replyFromJob(new ExportJob(
                command.executor(),
                command.placement(),
                command.ok(),
                this,
                command.options(Map.of()),
                command.isModelListed(),
                command.listBytes()));
    }

    /** As a reply's {@code next}. */
    String toText() {
        return Base64.getUrlEncoder().encodeToString(write(new ByteWriter()).toArray());
    }

    /** Empty if the text is not what {@link #toText} gives. */
    private static Optional<Export> fromText(String text) {
        try {
            ByteReader in = new ByteReader(Base64.getUrlDecoder().decode(text));
            Export export = in.u8() == 'E' ? read(in) : FIRST;
            return Optional.of(export)
                    .filter(read -> read.shard >= 0 && read.toText().equals(text));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            return Optional.empty();
        }
    }
}
