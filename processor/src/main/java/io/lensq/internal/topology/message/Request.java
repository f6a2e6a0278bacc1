package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.SparseVector;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a command asks for: a tag, then the fields in order. */
public sealed interface Request {
    ByteWriter write(ByteWriter out);

    /** The command's name, as users write it. */
    default String action() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    static Request read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 'c' -> new Configure(readOptions(in));
            case 's' -> new Solve(readOptions(in));
            case 'q' -> new Query(in.list(ByteReader::label));
            case 'm' -> new Sample(in.size());
            case 'p' -> new Predict(in.vector());
            case 'd' -> new Drop();
            default -> throw new IllegalStateException("A stored command has the unknown tag " + tag + ".");
        };
    }

    /** Options are stored as names and text; a null stands for the default. */
    static ByteWriter writeOptions(ByteWriter out, Map<String, ? extends @Nullable String> options) {
        out.count(options.size());
        options.forEach((name, value) -> {
            out.text(name).bool(value != null);
            if (value != null) {
                out.text(value);
            }
        });
        return out;
    }

    static Map<String, @Nullable String> readOptions(ByteReader in) {
        Map<String, @Nullable String> options = new TreeMap<>();
        for (int left = in.size(); left > 0; left--) {
            options.put(in.text(), in.bool() ? in.text() : null);
        }
        return options;
    }

    record Configure(Map<String, @Nullable String> options) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeOptions(out.u8('c'), options);
        }
    }

    record Solve(Map<String, @Nullable String> options) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeOptions(out.u8('s'), options);
        }
    }

    record Query(List<Label> columns) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('q').list(columns, ByteWriter::label);
        }
    }

    record Sample(int count) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('m').count(count);
        }
    }

    record Predict(SparseVector features) implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('p').vector(features);
        }
    }

    record Drop() implements Request {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('d');
        }
    }
}
