package io.lensq.internal.topology.message;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Drawn;
import io.lensq.internal.matrix.Entry;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.RowHead;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.passes.PassReport;
import io.lensq.internal.scan.ScanReport;
import io.lensq.internal.shard.ExportedPart;
import io.lensq.internal.shard.Quota;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.view.RowView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a coordinator asks of a shard: a tag, then the fields in order. An answer is a series of items. A later release
 * that changes either takes a new tag.
 *
 * @param <T> an item of the answer
 */
public sealed interface Question<T> {
    ByteWriter write(ByteWriter out);

    void writeItem(ByteWriter out, T item);

    T readItem(ByteReader in);

    default byte[] writeAnswer(List<T> items) {
        ByteWriter out = new ByteWriter();
        items.forEach(item -> writeItem(out, item));
        return out.toArray();
    }

    default List<T> readAnswer(byte[] answer) {
        List<T> items = new ArrayList<>();
        for (ByteReader in = new ByteReader(answer); in.hasMore(); ) {
            items.add(readItem(in));
        }
        return items;
    }

    /** Empty for a question of a later release. */
    static Optional<Question<?>> read(ByteReader in) {
        return Optional.ofNullable(
                switch (in.u8()) {
                    case 's' -> new TakeCensus(in.count());
                    case 'a' -> new ReadAll(in.count());
                    case 'n' -> new ScanRows(in.optionalLabel());
                    case 'd' -> new DrawRows(readQuotas(in), in.i64(), in.count());
                    case 'p' -> new PinRows(in.i64(), readQuotas(in), in.i64());
                    case 'r' -> new ReadPinned(in.i64(), in.list(ByteReader::label));
                    case 'g' ->
                        new ReadPinnedAfter(in.i64(), in.list(ByteReader::label), in.optionalLabel(), in.size());
                    case 'f' -> new Fetch(in.i64(), in.list(ByteReader::label), List.of(in.labels()));
                    case 'e' -> new DrawEntries(in.i64(), in.list(RowDraws::read));
                    case 'u' -> new DrawEntriesUniformly(in.i64(), in.list(RowDraws::read));
                    case 'S' -> new ReportSums(RowView.PLAIN, in.size(), in.f64(), in.i64());
                    case 'T' -> new ReportSums(RowView.read(in), in.size(), in.f64(), in.i64());
                    case 'X' -> new DropSums();
                    case 'A' -> new Scan(in.i64(), in.size(), in.bool());
                    case 'V' -> new Survey(in.i64(), in.bool(), in.size());
                    case 'P' -> new MakePass(in.i64(), in.size());
                    case 'E' -> new ExportRows(in.optionalLabel(), in.optionalLabel(), in.size());
                    case 'x' -> new Drop();
                    default -> null;
                });
    }

    private static List<Quota> readQuotas(ByteReader in) {
        return in.list(each -> new Quota(each.f64(), each.size()));
    }

    private static ByteWriter writeQuotas(ByteWriter out, List<Quota> quotas) {
        return out.list(quotas, (each, quota) -> each.f64(quota.share()).count(quota.draws()));
    }

    /**
     * One shard's view of a model.
     *
     * @param settled false while updates wait to be merged, or rows that have left the window are still counted
     */
    record Totals(Census census, long updates, long newest, boolean settled, boolean keepsSums) {}

    /** Asks for the totals, with the window ending no earlier than {@code newest}. */
    record TakeCensus(long newest) implements Question<Totals> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('s').count(newest);
        }

        @Override
        public void writeItem(ByteWriter out, Totals totals) {
            Census census = totals.census;
            out.count(census.rowCount()).count(census.entryCount()).count(census.rowsWithoutTarget());
            out.count(census.longestRow()).f64(census.normSquared()).f64(census.targetNormSquared());
            out.count(totals.updates).count(totals.newest).bool(totals.settled).bool(totals.keepsSums);
        }

        @Override
        public Totals readItem(ByteReader in) {
            Census census = new Census(in.count(), in.count(), in.count(), in.count(), in.f64(), in.f64());
            return new Totals(census, in.count(), in.count(), in.bool(), in.bool());
        }
    }

    /** For rows that are few enough to read at once. Gets none if they and their entries have outgrown the room. */
    record ReadAll(long room) implements Question<Row> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('a').count(room);
        }

        @Override
        public void writeItem(ByteWriter out, Row row) {
            out.row(row);
        }

        @Override
        public Row readItem(ByteReader in) {
            return in.row();
        }
    }

    /** Some rows, and the cursor to go on from; null at the end. */
    record RowSlice(List<Row> rows, @Nullable Label cursor) {}

    record ScanRows(@Nullable Label cursor) implements Question<RowSlice> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('n').optionalLabel(cursor);
        }

        @Override
        public void writeItem(ByteWriter out, RowSlice slice) {
            out.list(slice.rows, ByteWriter::row).optionalLabel(slice.cursor);
        }

        @Override
        public RowSlice readItem(ByteReader in) {
            return new RowSlice(in.list(ByteReader::row), in.optionalLabel());
        }
    }

    /** Gets no rows if any has grown longer than the asker has room for. */
    record DrawRows(List<Quota> quotas, long seed, long longestRow) implements Question<Drawn<Row>> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeQuotas(out.u8('d'), quotas).i64(seed).count(longestRow);
        }

        @Override
        public void writeItem(ByteWriter out, Drawn<Row> drawn) {
            out.row(drawn.row()).count(drawn.times()).f64(drawn.probability());
        }

        @Override
        public Drawn<Row> readItem(ByteReader in) {
            return new Drawn<>(in.row(), in.size(), in.f64());
        }
    }

    record PinRows(long pin, List<Quota> quotas, long seed) implements Question<Drawn<RowHead>> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return writeQuotas(out.u8('p').i64(pin), quotas).i64(seed);
        }

        @Override
        public void writeItem(ByteWriter out, Drawn<RowHead> drawn) {
            RowHead head = drawn.row();
            out.label(head.label()).count(head.entryCount()).f64(head.normSquared());
            out.target(head.target(), head.weight()).count(drawn.times()).f64(drawn.probability());
        }

        @Override
        public Drawn<RowHead> readItem(ByteReader in) {
            Label label = in.label();
            long entries = in.count();
            double squares = in.f64();
            RowHead head = in.target((target, weight) -> new RowHead(label, entries, squares, target, weight));
            return new Drawn<>(head, in.size(), in.f64());
        }
    }

    /** Answered with a vector for each of the first rows, as many as there is time for; none if the pin is gone. */
    sealed interface ForVectors extends Question<SparseVector> {
        @Override
        default void writeItem(ByteWriter out, SparseVector entries) {
            out.vector(entries);
        }

        @Override
        default SparseVector readItem(ByteReader in) {
            return in.vector();
        }
    }

    record ReadPinned(long pin, List<Label> rows) implements ForVectors {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('r').i64(pin).list(rows, ByteWriter::label);
        }
    }

    record ReadPinnedAfter(
            long pin, List<Label> rows, @Nullable Label column, int limit) implements ForVectors {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('g')
                    .i64(pin)
                    .list(rows, ByteWriter::label)
                    .optionalLabel(column)
                    .count(limit);
        }
    }

    /** The columns must rise strictly. */
    record Fetch(long pin, List<Label> rows, List<Label> columns) implements ForVectors {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('f')
                    .i64(pin)
                    .list(rows, ByteWriter::label)
                    .labels(columns.size(), columns.toArray(Label[]::new));
        }
    }

    record RowDraws(Label row, int count, long seed) {
        static RowDraws read(ByteReader in) {
            return new RowDraws(in.label(), in.size(), in.i64());
        }

        static void write(ByteWriter out, RowDraws draws) {
            out.label(draws.row).count(draws.count).i64(draws.seed);
        }
    }

    /** Answered like {@link ForVectors}, with each row's draws. */
    sealed interface ForEntries extends Question<List<Entry>> {
        @Override
        default void writeItem(ByteWriter out, List<Entry> draws) {
            out.list(draws, (each, entry) -> each.label(entry.column()).scalar(entry.value()));
        }

        @Override
        default List<Entry> readItem(ByteReader in) {
            return in.list(each -> new Entry(each.label(), each.scalar()));
        }
    }

    record DrawEntries(long pin, List<RowDraws> rows) implements ForEntries {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('e').i64(pin).list(rows, RowDraws::write);
        }
    }

    record DrawEntriesUniformly(long pin, List<RowDraws> rows) implements ForEntries {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('u').i64(pin).list(rows, RowDraws::write);
        }
    }

    /** See {@code SumsCache.report}. Release 1.1.0 knows no view, and so must not know the tag of a question that has one. */
    record ReportSums(RowView view, int maxColumns, double maxLoss, long heldToken) implements Question<SumsReport> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return (view.equals(RowView.PLAIN) ? out.u8('S') : view.write(out.u8('T')))
                    .count(maxColumns)
                    .f64(maxLoss)
                    .i64(heldToken);
        }

        @Override
        public void writeItem(ByteWriter out, SumsReport report) {
            report.write(out);
        }

        @Override
        public SumsReport readItem(ByteReader in) {
            return SumsReport.read(in);
        }
    }

    /**
     * A slice of a scan. Its request comes before it, as {@link ToShard.Vectors}.
     *
     * @param sentBytes how much of the request has been sent; 0 to go on with a scan that has begun
     * @param begins whether that is all of it
     */
    record Scan(long token, int sentBytes, boolean begins) implements Question<ScanReport> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('A').i64(token).count(sentBytes).bool(begins);
        }

        @Override
        public void writeItem(ByteWriter out, ScanReport report) {
            report.write(out);
        }

        @Override
        public ScanReport readItem(ByteReader in) {
            return ScanReport.read(in);
        }
    }

    /** Asked by release 1.1.0 alone, and answered with one report. */
    sealed interface ForPassReport extends Question<PassReport> {
        @Override
        default void writeItem(ByteWriter out, PassReport report) {
            report.write(out);
        }

        @Override
        default PassReport readItem(ByteReader in) {
            return PassReport.read(in);
        }
    }

    /** See {@code ReleasedPasses.survey}. */
    record Survey(long token, boolean afresh, int maxColumns) implements ForPassReport {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('V').i64(token).bool(afresh).count(maxColumns);
        }
    }

    /** See {@code ReleasedPasses.pass}. The vectors come before it, as {@link ToShard.Vectors}. */
    record MakePass(long token, int vectorBytes) implements ForPassReport {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('P').i64(token).count(vectorBytes);
        }
    }

    /** See {@code ModelPart.export}. */
    record ExportRows(@Nullable Label afterRow, @Nullable Label afterColumn, int limit)
            implements Question<ExportedPart> {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('E')
                    .optionalLabel(afterRow)
                    .optionalLabel(afterColumn)
                    .count(limit);
        }

        @Override
        public void writeItem(ByteWriter out, ExportedPart part) {
            part.write(out);
        }

        @Override
        public ExportedPart readItem(ByteReader in) {
            return ExportedPart.read(in);
        }
    }

    /** Answered with the number of updates that the model had taken. */
    sealed interface ForUpdateCount extends Question<Long> {
        @Override
        default void writeItem(ByteWriter out, Long updates) {
            out.count(updates);
        }

        @Override
        default Long readItem(ByteReader in) {
            return in.count();
        }
    }

    record DropSums() implements ForUpdateCount {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('X');
        }
    }

    /** Forgets the model. */
    record Drop() implements ForUpdateCount {
        @Override
        public ByteWriter write(ByteWriter out) {
            return out.u8('x');
        }
    }
}
