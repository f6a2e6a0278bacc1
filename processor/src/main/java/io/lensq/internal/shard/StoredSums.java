package io.lensq.internal.shard;

import io.lensq.common.Label;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.sums.RowChanges;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsCodec;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.view.RowView;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sums of one {@link ModelPart}, kept in step with its rows. They are built by a scan, and meanwhile cover the rows
 * that the scan has passed.
 *
 * <p>The header holds the version; in version 2 the view that they are of; the part's updates and rows, a flag for complete sums, and any cursor. A release that
 * changes rows and knows nothing of sums moves one of those two counts, and the sums are then thrown away.
 */
final class StoredSums implements RowListener {
    private static final Format FORMAT = new Format("header of sums", 2);

    private final ByteStore store;
    private final byte[] headerKey;
    private final SumsLog log;
    private final RowView view;
    private Sums sums = new Sums();
    private boolean complete;
    private @Nullable Label cursor;
    private boolean tooWide;
    private @Nullable Row before;

    // What has changed since the sums were last reported, for as long as that is much smaller than they are.
    private long token = SumsReport.NO_TOKEN;
    private ByteWriter unreported = new ByteWriter();

    /** Sums of no rows, which are not stored until they grow. */
    StoredSums(ByteStore store, ModelPart part, RowView view) {
        this.view = view;
        this.store = store;
        this.headerKey = headerKey(part);
        this.log = new SumsLog(store, part.sumsKey());
    }

    private static byte[] headerKey(ModelPart part) {
        return part.sumsKey().tag('h').bytes();
    }

    static boolean exist(ByteStore store, ModelPart part) {
        return store.get(headerKey(part)) != null;
    }

    /** Empty if there are none. Deletes sums that are stale, or in a later format: the rows can make them again. */
    static Optional<StoredSums> load(ByteStore store, ModelPart part) {
        byte[] header = store.get(headerKey(part));
        if (header == null) {
            return Optional.empty();
        }
        if (FORMAT.canRead(header)) {
            ByteReader in = FORMAT.reader(header);
            StoredSums stored =
                    new StoredSums(store, part, Format.versionOf(header) == 1 ? RowView.PLAIN : RowView.read(in));
            if (in.count() == part.updates() && in.count() == part.census().rowCount()) {
                stored.complete = in.bool();
                stored.cursor = in.hasMore() ? in.label() : null;
                stored.sums = stored.log.replay(row -> stored.viewed(part.find(row)));
                return Optional.of(stored);
            }
        }
        new StoredSums(store, part, RowView.PLAIN).delete();
        return Optional.empty();
    }

    RowView view() {
        return view;
    }

    private @Nullable Row viewed(@Nullable Row row) {
        return row == null ? null : view.apply(row);
    }

    Sums sums() {
        return sums;
    }

    boolean isComplete() {
        return complete;
    }

    /** If so, they have been deleted. */
    boolean isTooWide() {
        return tooWide;
    }

    long bytes() {
        return sums.bytes() + unreported.size();
    }

    /** Takes in more rows, until told to stop. */
    void build(ModelPart part, BooleanSupplier stop) {
        cursor = part.scan(
                cursor, () -> tooWide || stop.getAsBoolean(), row -> change(row.label(), null, view.apply(row)));
        complete = cursor == null;
        end(part);
    }

    /** The sums, or only their changes if the asker holds them as last reported. */
    SumsReport report(long heldToken) {
        boolean held = heldToken != SumsReport.NO_TOKEN && heldToken == token;
        byte[] content = held ? unreported.toArray() : SumsCodec.write(sums);
        token = ThreadLocalRandom.current().nextLong() | 1;
        unreported = new ByteWriter();
        return new SumsReport(
                held ? SumsReport.Status.CHANGES : SumsReport.Status.WHOLE, sums.rowCount(), token, content);
    }

    @Override
    public void before(StoredRow row) {
        before = covers(row) && row.takesPart() ? view.apply(row.toRow()) : null;
    }

    @Override
    public void after(StoredRow row) {
        tooWide |= row.takesPart() && row.entries().size() > Sums.MAX_COLUMNS && !view.hidesColumns();
        if (covers(row) && (before != null || row.takesPart())) {
            change(row.label(), before, row.takesPart() ? view.apply(row.toRow()) : null);
        }
    }

    private boolean covers(StoredRow row) {
        return !tooWide && (complete || (cursor != null && Key.compare(row.label(), cursor) <= 0));
    }

    private void change(Label row, @Nullable Row old, @Nullable Row now) {
        try {
            sums.change(old, now);
        } catch (TooManyColumnsException e) {
            tooWide = true;
            return;
        }
        log.note(row, old);
        if (token != SumsReport.NO_TOKEN) {
            RowChanges.write(unreported, old, now);
            if (unreported.size() > log.checkpointBytes() / 4) {
                token = SumsReport.NO_TOKEN;
                unreported = new ByteWriter();
            }
        }
    }

    @Override
    public void end(ModelPart part) {
        if (tooWide) {
            delete();
            return;
        }
        log.save(sums);
        ByteWriter header = (view.equals(RowView.PLAIN) ? FORMAT.writer(1) : view.write(FORMAT.writer(2)))
                .count(part.updates())
                .count(part.census().rowCount())
                .bool(complete);
        store.put(headerKey, (cursor == null ? header : header.label(cursor)).toArray());
    }

    void delete() {
        store.delete(headerKey);
        log.delete();
    }
}
