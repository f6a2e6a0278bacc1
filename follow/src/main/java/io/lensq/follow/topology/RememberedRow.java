package io.lensq.follow.topology;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a follower remembers of a named row.
 *
 * <pre>
 * order | model, or "" | time of deletion, or 0 | cells       the first part, as release 1.1.0 stored it
 * the rest of that part | further parts | flags | time | prediction?
 * </pre>
 *
 * The version is 1 where the first line says enough for that release, and else 2.
 *
 * @param model the one that holds the row; null while it is incomplete or filtered out, and once it is deleted
 * @param deletedAt by the wall clock; 0 unless it is deleted
 * @param time by which a window judges the row; {@link #NO_TIME} if release 1.1.0 stored it
 * @param movesWindow false if a record's timestamp stands in for the field of {@code --time}
 * @param learnt whether a model has ever held the row, so that a solution may know its target
 * @param prediction the one that was made when the row's features came
 */
record RememberedRow(
        RowParts parts,
        @Nullable String model,
        long deletedAt,
        long time,
        boolean movesWindow,
        boolean learnt,
        @Nullable RowPrediction prediction) {
    static final long NO_TIME = -1;

    /** Stands for a row that has had no record. */
    static final RememberedRow UNKNOWN = new RememberedRow(RowParts.NONE, null, 0, NO_TIME, false, false, null);

    private static final Format FORMAT = new Format("followed row", 2);
    private static final int MOVES_WINDOW = 1;
    private static final int LEARNT = 2;
    private static final int PREDICTED = 4;

    boolean isUnknown() {
        return parts.all().isEmpty();
    }

    RememberedRow withTime(long millis) {
        return new RememberedRow(parts, model, deletedAt, millis, false, learnt, prediction);
    }

    byte[] toBytes() {
        List<RowPart> all = parts.all();
        RowPart first = all.get(0);
        ByteWriter out = FORMAT.writer(all.size() == 1 && first.fitsVersionOne() ? 1 : 2);
        first.order().write(out).text(Objects.requireNonNullElse(model, "")).count(deletedAt);
        first.writeRest(Formats.writeCells(out, first.cells()))
                .list(
                        all.subList(1, all.size()),
                        (each, part) ->
                                part.writeRest(Formats.writeCells(part.order().write(each), part.cells())))
                .u8((movesWindow ? MOVES_WINDOW : 0) | (learnt ? LEARNT : 0) | (prediction != null ? PREDICTED : 0))
                .count(time);
        return (prediction == null ? out : prediction.write(out)).toArray();
    }

    static RememberedRow read(byte[] stored) {
        ByteReader in = FORMAT.reader(stored);
        ChangeOrder order = ChangeOrder.read(in);
        String name = in.text();
        String model = name.isEmpty() ? null : name;
        long deletedAt = in.count();
        List<RowPart> all = new ArrayList<>(List.of(RowPart.readRest(order, Formats.readCells(in), in)));
        if (!in.hasMore()) {
            boolean learnt = model != null || deletedAt != 0;
            return new RememberedRow(new RowParts(all), model, deletedAt, NO_TIME, false, learnt, null);
        }
        all.addAll(in.list(each -> RowPart.readRest(ChangeOrder.read(each), Formats.readCells(each), each)));
        int flags = in.u8();
        return new RememberedRow(
                new RowParts(all),
                model,
                deletedAt,
                in.count(),
                (flags & MOVES_WINDOW) != 0,
                (flags & LEARNT) != 0,
                (flags & PREDICTED) != 0 ? RowPrediction.read(in) : null);
    }
}
