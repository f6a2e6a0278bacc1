package io.lensq.internal.topology.message;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a command asks for: a tag, then the fields in order. */
public sealed interface Request {
    ByteWriter write(ByteWriter out);

    /** The command's name, as users write it. It is also the value of a metric's label. */
    String action();

    static Request read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 'c' -> new Configure(readOptions(in));
            case 's' -> new Solve(readOptions(in));
            case 'q' -> new Query(in.list(ByteReader::label));
            case 'm' -> new Sample(in.size());
            case 'p' -> new Predict(in.vector());
            case 'd' -> new Drop();
            case 'i' -> new PredictInterval(in.vector(), in.f64());
            case 'C' -> new ListCoefficients(in.optionalLabel());
            case 'P' -> new ListPredictor(in.optionalLabel());
            case 'E' -> new Export(in.size(), in.optionalLabel(), in.optionalLabel());
            default -> new Unknown(tag, in.rest());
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
        public String action() {
            return "configure";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return writeOptions(out.u8('c'), options);
        }
    }

    record Solve(Map<String, @Nullable String> options) implements Request {
        @Override
        public String action() {
            return "solve";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return writeOptions(out.u8('s'), options);
        }
    }

    record Query(List<Label> columns) implements Request {
        @Override
        public String action() {
            return "query";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('q').list(columns, ByteWriter::label);
        }
    }

    record Sample(int count) implements Request {
        @Override
        public String action() {
            return "sample";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('m').count(count);
        }
    }

    record Predict(SparseVector features) implements Request {
        @Override
        public String action() {
            return "predict";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('p').vector(features);
        }
    }

    record Drop() implements Request {
        @Override
        public String action() {
            return "drop";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('d');
        }
    }

    record PredictInterval(SparseVector features, double level) implements Request {
        @Override
        public String action() {
            return "predict";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('i').vector(features).f64(level);
        }
    }

    record ListCoefficients(@Nullable Label after) implements Request {
        @Override
        public String action() {
            return "coefficients";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('C').optionalLabel(after);
        }
    }

    record ListPredictor(@Nullable Label after) implements Request {
        @Override
        public String action() {
            return "predictor";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('P').optionalLabel(after);
        }
    }

    /** A page of rows, which begins after a place: a shard, a row of it, and a column if that row was cut. */
    record Export(int shard, @Nullable Label row, @Nullable Label column) implements Request {
        @Override
        public String action() {
            return "export";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('E').count(shard).optionalLabel(row).optionalLabel(column);
        }

        public static final Export FIRST = new Export(0, null, null);

        /** As a reply's {@code next}. */
        public String toText() {
            return Base64.getUrlEncoder().encodeToString(write(new ByteWriter()).toArray());
        }

        /** Empty if the text is not what {@link #toText} gives. */
        public static Optional<Export> fromText(String text) {
            try {
                ByteReader in = new ByteReader(Base64.getUrlDecoder().decode(text));
                Export export = in.u8() == 'E' ? new Export(in.size(), in.optionalLabel(), in.optionalLabel()) : FIRST;
                return Optional.of(export)
                        .filter(read -> read.shard >= 0 && read.toText().equals(text));
            } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
                return Optional.empty();
            }
        }
    }

    /** A command that a router of a later release let through. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Unknown(int tag, byte[] fields) implements Request {
        @Override
        public String action() {
            return "invalid";
        }

        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8(tag).raw(fields);
        }
    }
}
