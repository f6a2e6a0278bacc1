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
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The sums of one {@link ModelPart}, kept in step with its rows. They are built by a scan, and meanwhile cover the rows
 * that the scan has passed.
 *
 * <p>The header holds the version, the part's updates and rows, a flag for complete sums, and any cursor. A release that
 * changes rows and knows nothing of sums moves one of those two counts, and the sums are then thrown away.
 */
final class StoredSums implements RowListener {
    private static final Format FORMAT = new Format("header of sums", 1);

    private final ByteStore store;
    private final byte[] headerKey;
    private final SumsLog log;
    private Sums sums = new Sums();
    private boolean complete;
    private @Nullable Label cursor;
    private boolean tooWide;
    private @Nullable Row before;

    // What has changed since the sums were last reported, for as long as that is much smaller than they are.
    private long token = SumsReport.NO_TOKEN;
    private ByteWriter unreported = new ByteWriter();

    /** Sums of no rows, which are not stored until they grow. */
    StoredSums(ByteStore store, ModelPart part) {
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
        StoredSums stored = new StoredSums(store, part);
        if (FORMAT.canRead(header)) {
            ByteReader in = FORMAT.reader(header);
            if (in.count() == part.updates() && in.count() == part.census().rowCount()) {
                stored.complete = in.bool();
                stored.cursor = in.hasMore() ? in.label() : null;
                stored.sums = stored.log.replay(part);
                return Optional.of(stored);
            }
        }
        stored.delete();
        return Optional.empty();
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
        cursor = part.scan(cursor, () -> tooWide || stop.getAsBoolean(), row -> change(row.label(), null, row));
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
        before = covers(row) && row.takesPart() ? row.toRow() : null;
    }

    @Override
    public void after(StoredRow row) {
        tooWide |= row.takesPart() && row.entries().size() > Sums.MAX_COLUMNS;
        if (covers(row) && (before != null || row.takesPart())) {
            change(row.label(), before, row.takesPart() ? row.toRow() : null);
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
        ByteWriter header = FORMAT.writer()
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
