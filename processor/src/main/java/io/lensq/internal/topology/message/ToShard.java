package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.List;

/** A message to a shard: the format version, a tag, the model, and the fields in order. Every release keeps the first three so. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public sealed interface ToShard {

    Format FORMAT = new Format("message to a shard", 2);

    String model();

    byte[] toBytes();

    static ToShard read(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int version = in.u8();
        int tag = in.u8();
        String model = in.text();
        if (version > FORMAT.newest()) {
            return new Unknown(model, bytes);
        }
        return switch (tag) {
            case 'c' -> new Change(model, in.rest(), version);
            case 'b' -> new Changes(model, in.list(ByteReader::bytes), version);
            case 'i' -> new RiskyIncrement(model, Received.read(in), in.rest(), version);
            case 'q' -> readAsk(model, in.i64(), in, bytes);
            case 'v' -> new Vectors(model, in.bool(), in.rest());
            case 'r' -> new ReleasePins(model, in.list(ByteReader::i64));
            case 'k' -> new Commit(model);
            case 'w' -> new SetWindow(model, in.count());
            default -> new Unknown(model, bytes);
        };
    }

    private static ToShard readAsk(String model, long job, ByteReader in, byte[] bytes) {
        return Question.read(in)
                .<ToShard>map(question -> new Ask(model, job, question))
                .orElseGet(() -> new UnknownAsk(model, job, bytes));
    }

    private static ByteWriter start(char tag, String model) {
        return start(1, tag, model);
    }

    private static ByteWriter start(int version, char tag, String model) {
        return FORMAT.writer(version).u8(tag).text(model);
    }

    /** An encoded {@code RowChange}, which the shard journals without decoding it. */
    record Change(String model, byte[] change, int version) implements ToShard {

        @Override
        public byte[] toBytes() {
            return start(version, 'c', model).raw(change).toArray();
        }
    }

    /** Several changes to one model, in order. */
    record Changes(String model, List<byte[]> changes, int version) implements ToShard {
        public static Changes of(List<Change> each) {
            return new Changes(
                    each.get(0).model,
                    each.stream().map(Change::change).toList(),
                    each.stream().mapToInt(Change::version).max().orElseThrow());
        }

        @Override
        public byte[] toBytes() {
            return start(version, 'b', model).list(changes, ByteWriter::bytes).toArray();
        }
    }

    /** A change that the shard may have to refuse, so it brings its record along. */
    record RiskyIncrement(String model, Received received, byte[] change, int version) implements ToShard {
        @Override
        public byte[] toBytes() {
            return received.write(start(version, 'i', model)).raw(change).toArray();
        }
    }

    record Ask(String model, long job, Question<?> question) implements ToShard {
        @Override
        public byte[] toBytes() {
            return question.write(start('q', model).i64(job)).toArray();
        }
    }

    /** Names the pins to keep and not those to free, so that pins of a solve lost in a crash are freed too. */
    record ReleasePins(String model, List<Long> kept) implements ToShard {
        @Override
        public byte[] toBytes() {
            return start('r', model).list(kept, ByteWriter::i64).toArray();
        }
    }

    record SetWindow(String model, long millis) implements ToShard {
        @Override
        public byte[] toBytes() {
            return start('w', model).count(millis).toArray();
        }
    }

    /** Asks for a commit. It concerns no model, so the name is empty. */
    record Commit(String model) implements ToShard {
        @Override
        public byte[] toBytes() {
            return start('k', model).toArray();
        }
    }

    /** A piece of the vectors for a pass. A shard keeps it in memory alone, where {@code Fragments} would store it. */
    record Vectors(String model, boolean first, byte[] piece) implements ToShard {
        @Override
        public byte[] toBytes() {
            return start('v', model).bool(first).raw(piece).toArray();
        }
    }

    /** A question of a later release, as it came. */
    record UnknownAsk(String model, long job, byte[] toBytes) implements ToShard {}

    /** Any other message of a later release, as it came. */
    record Unknown(String model, byte[] toBytes) implements ToShard {}
}
