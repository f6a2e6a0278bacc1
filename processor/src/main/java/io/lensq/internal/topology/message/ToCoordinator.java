package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;

/** A message to a model's coordinator: the format version, a tag, the model, and the fields in order. Every release keeps the first three so. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public sealed interface ToCoordinator {

    Format FORMAT = new Format("message to a coordinator", 1);

    String model();

    byte[] toBytes();

    static ToCoordinator read(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int version = in.u8();
        int tag = in.u8();
        String model = in.text();
        if (version > FORMAT.newest()) {
            return new Unknown(model, bytes);
        }
        return switch (tag) {
            case 'o' -> new QueuedCommand(model, in.text(), in.rest());
            case 'n' -> new Notice(model, in.size(), in.count());
            case 'a' -> new Answer(model, in.i64(), in.size(), in.bool(), in.rest());
            case 'r' -> new Refusal(model, in.i64(), in.text());
            default -> new Unknown(model, bytes);
        };
    }

    private static ByteWriter start(char tag, String model) {
        return FORMAT.writer().u8(tag).text(model);
    }

    /** A valid command. Its request is a tag, and then fields that only the command's own class knows. */
    record QueuedCommand(String model, String id, byte[] request) implements ToCoordinator {
        @Override
        public byte[] toBytes() {
            return start('o', model).text(id).raw(request).toArray();
        }
    }

    /** How many updates a shard has taken for the model in all. A total, so hearing it twice does no harm. */
    record Notice(String model, int shard, long updates) implements ToCoordinator {
        @Override
        public byte[] toBytes() {
            return start('n', model).count(shard).count(updates).toArray();
        }
    }

    /** A shard's response to a job's current question. */
    sealed interface Response extends ToCoordinator {
        long job();
    }

    /** A piece of a shard's answer to a job's current question. */
    record Answer(String model, long job, int shard, boolean last, byte[] piece) implements Response {
        @Override
        public byte[] toBytes() {
            return start('a', model).i64(job).count(shard).bool(last).raw(piece).toArray();
        }
    }

    /** The shard cannot answer, for a reason that the user is to read. */
    record Refusal(String model, long job, String reason) implements Response {
        @Override
        public byte[] toBytes() {
            return start('r', model).i64(job).text(reason).toArray();
        }
    }

    /** A message of a later release, as it came. */
    record Unknown(String model, byte[] toBytes) implements ToCoordinator {}
}
