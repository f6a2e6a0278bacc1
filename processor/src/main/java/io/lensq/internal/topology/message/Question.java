package io.lensq.internal.topology.message;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Label;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.ModelPart;
import io.lensq.internal.shard.Quota;
import io.lensq.internal.shard.Shard;
import java.util.ArrayList;
import java.util.List;

/**
 * What a coordinator asks of a shard. Each kind keeps together its own bytes, the shard's way to answer it, and the bytes
 * of that answer, which is a series of items.
 *
 * @param <T> an item of the answer
 */
public sealed interface Question<T> {
    ByteWriter write(ByteWriter out);

    void answer(Shard shard, String model, ByteWriter out);

    T readItem(ByteReader in);

    default List<T> readAnswer(byte[] answer) {
        List<T> items = new ArrayList<>();
        for (ByteReader in = new ByteReader(answer); in.hasMore(); ) {
            items.add(readItem(in));
        }
        return items;
    }

    static Question<?> read(ByteReader in) {
        int tag = in.u8();
        return switch (tag) {
            case 's' -> new TakeCensus(in.count());
            case 'a' -> new ReadAll(in.count());
            case 'd' -> new DrawRows(readQuotas(in), in.i64(), in.count());
            case 'p' -> new PinRows(in.i64(), readQuotas(in), in.i64());
            case 'r' -> new ReadPinned(in.i64(), in.list(ByteReader::label));
            case 'f' -> new Fetch(in.i64(), in.list(ByteReader::label), List.of(in.labels()));
            case 'e' -> new DrawEntries(in.i64(), in.list(each -> new RowDraws(each.label(), each.size(), each.i64())));
            case 'x' -> new Drop();
            default -> throw new IllegalStateException("A question to a shard has the unknown tag " + tag + ".");
        };
    }

    private static List<Quota> readQuotas(ByteReader in) {
        return in.list(each -> new Quota(each.f64(), each.size()));
    }

    private static ByteWriter writeQuotas(ByteWriter out, List<Quota> quotas) {
        return out.list(quotas, (each, quota) -> each.f64(quota.share()).count(quota.draws()));
    }

    private static ByteWriter writeRow(ByteWriter out, Row row) {
        return writeTarget(out.label(row.label()).vector(row.entries()), row.target(), row.weight());
    }

    private static Row readRow(ByteReader in) {
        Label label = in.label();
        SparseVector entries = in.vector();
        int flags = in.u8();
        return new Row(label, entries, readTarget(in, flags), readWeight(in, flags));
    }

    private static ByteWriter writeTarget(ByteWriter out, Scalar target, double weight) {
        out.u8((target.isReal() ? 0 : 1) | (weight == 1 ? 0 : 2)).f64(target.re());
        if (!target.isReal()) {
            out.f64(target.im());
        }
        return weight == 1 ? out : out.f64(weight);
    }

    private static Scalar readTarget(ByteReader in, int flags) {
        return new Scalar(in.f64(), (flags & 1) == 0 ? 0 : in.f64());
    }

    private static double readWeight(ByteReader in, int flags) {
        return (flags & 2) == 0 ? 1 : in.f64();
    }

    /**
     * One shard's view of a model.
     *
     * @param settled false while updates wait to be merged, or rows that have left the window are still counted
     */
    record Totals(Census census, long updates, long newest, boolean settled) {}

    /** Asks for the totals, with the window ending no earlier than {@code newest}. */
    record TakeCensus(long newest) implements Question<Totals> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('s').count(newest);
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            ModelPart part = shard.settle(model, newest);
            Census census = part.census();
            out.count(census.rowCount()).count(census.entryCount()).count(census.rowsWithoutTarget());
            out.count(census.longestRow()).f64(census.normSquared()).f64(census.targetNormSquared());
            out.count(part.updates()).count(part.newest()).bool(shard.isSettled(model));
        }

        @Override
        public Totals readItem(ByteReader in) {
            Census census = new Census(in.count(), in.count(), in.count(), in.count(), in.f64(), in.f64());
            return new Totals(census, in.count(), in.count(), in.bool());
        }
    }

    /** Gets no rows if they and their entries have come to number more than the asker has room for. */
    record ReadAll(long room) implements Question<Row> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('a').count(room);
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            ModelPart part = shard.open(model);
            if (part.census().rowCount() + part.census().entryCount() <= room) {
                part.forEachRow(row -> writeRow(out, row));
            }
        }

        @Override
        public Row readItem(ByteReader in) {
            return readRow(in);
        }
    }

    /** Gets no rows if any has grown longer than the asker has room for. */
    record DrawRows(List<Quota> quotas, long seed, long longestRow) implements Question<Drawn<Row>> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeQuotas(out.u8('d'), quotas).i64(seed).count(longestRow);
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            ModelPart part = shard.open(model);
            if (part.census().longestRow() > longestRow) {
                return;
            }
            for (Drawn<Label> drawn : part.draw(quotas, seed)) {
                writeRow(out, part.row(drawn.row())).count(drawn.times()).f64(drawn.probability());
            }
        }

        @Override
        public Drawn<Row> readItem(ByteReader in) {
            return new Drawn<>(readRow(in), in.size(), in.f64());
        }
    }

    record PinRows(long pin, List<Quota> quotas, long seed) implements Question<Drawn<RowHead>> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeQuotas(out.u8('p').i64(pin), quotas).i64(seed);
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            ModelPart part = shard.open(model);
            for (Drawn<Label> drawn : part.draw(quotas, seed)) {
                RowHead head = part.pin(pin, drawn.row());
                out.label(head.label()).count(head.entryCount()).f64(head.normSquared());
                writeTarget(out, head.target(), head.weight());
                out.count(drawn.times()).f64(drawn.probability());
            }
        }

        @Override
        public Drawn<RowHead> readItem(ByteReader in) {
            Label label = in.label();
            long entryCount = in.count();
            double normSquared = in.f64();
            int flags = in.u8();
            return new Drawn<>(
                    new RowHead(label, entryCount, normSquared, readTarget(in, flags), readWeight(in, flags)),
                    in.size(),
                    in.f64());
        }
    }

    /** Like the two below, it is answered with an item for each row, or with none if the pin is gone. */
    record ReadPinned(long pin, List<Label> rows) implements Question<SparseVector> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('r').i64(pin).list(rows, ByteWriter::label);
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            shard.pinned(model, pin)
                    .ifPresent(pinned ->
                            rows.forEach(row -> out.vector(pinned.apply(row).readAll())));
        }

        @Override
        public SparseVector readItem(ByteReader in) {
            return in.vector();
        }
    }

    /** The columns must rise strictly. */
    record Fetch(long pin, List<Label> rows, List<Label> columns) implements Question<SparseVector> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('f')
                    .i64(pin)
                    .list(rows, ByteWriter::label)
                    .labels(columns.size(), columns.toArray(Label[]::new));
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            Label[] wanted = columns.toArray(Label[]::new);
            shard.pinned(model, pin)
                    .ifPresent(pinned ->
                            rows.forEach(row -> out.vector(pinned.apply(row).fetch(wanted))));
        }

        @Override
        public SparseVector readItem(ByteReader in) {
            return in.vector();
        }
    }

    record RowDraws(Label row, int count, long seed) {}

    record DrawEntries(long pin, List<RowDraws> rows) implements Question<List<Entry>> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('e')
                    .i64(pin)
                    .list(
                            rows,
                            (each, row) -> each.label(row.row).count(row.count).i64(row.seed));
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            shard.pinned(model, pin).ifPresent(pinned -> {
                for (RowDraws row : rows) {
                    List<Entry> draws = pinned.apply(row.row).draw(row.count, row.seed);
                    out.list(draws, (each, entry) -> each.label(entry.column()).scalar(entry.value()));
                }
            });
        }

        @Override
        public List<Entry> readItem(ByteReader in) {
            return in.list(each -> new Entry(each.label(), each.scalar()));
        }
    }

    /** Forgets the model, and answers with the number of updates that it had taken. */
    record Drop() implements Question<Long> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('x');
        }

        @Override
        public void answer(Shard shard, String model, ByteWriter out) {
            out.count(shard.updates(model));
            shard.drop(model);
        }

        @Override
        public Long readItem(ByteReader in) {
            return in.count();
        }
    }
}
