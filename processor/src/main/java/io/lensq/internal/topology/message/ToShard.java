package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.List;

/** A message to a shard: the format version, a tag, the model, and the fields in order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public sealed interface ToShard {

    Format FORMAT = new Format("message to a shard", 2);

    String model();

    byte[] toBytes();

    static ToShard read(byte[] bytes) {
        ByteReader in = FORMAT.reader(bytes);
        int tag = in.u8();
        String model = in.text();
        return switch (tag) {
            case 'c' -> new Change(model, in.rest(), Format.versionOf(bytes));
            case 'i' -> new RiskyIncrement(model, Received.read(in), in.rest(), Format.versionOf(bytes));
            case 'q' -> new Ask(model, in.i64(), Question.read(in));
            case 'r' -> new ReleasePins(model, in.list(ByteReader::i64));
            case 'w' -> new SetWindow(model, in.count());
            default -> throw new IllegalStateException("A message to a shard has the unknown tag " + tag + ".");
        };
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
}
