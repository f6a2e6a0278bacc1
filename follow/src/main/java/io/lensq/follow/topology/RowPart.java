package io.lensq.follow.topology;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one record says of its row.
 *
 * @param joined whether it came on the topic of {@code --join}
 * @param whole whether it replaces all that its topic has said of the row, and not only the cells that it has
 * @param cells those that the plan uses, null where it has none; a deletion is a whole part with no cells at all
 */
record RowPart(boolean joined, boolean whole, ChangeOrder order, List<@Nullable String> cells) {
    private static final int JOINED = 1;
    private static final int PARTIAL = 2;

    static RowPart deletion(boolean joined, ChangeOrder order) {
        return new RowPart(joined, true, order, List.of());
    }

    boolean isDeletion() {
        return cells.isEmpty();
    }

    /** Whether release 1.1.0 takes it for what it is. */
    boolean fitsVersionOne() {
        return whole && !joined;
    }

    @Nullable
    String cell(int position) {
        return position < cells.size() ? cells.get(position) : null;
    }

    RowPart withCells(List<@Nullable String> others) {
        return new RowPart(joined, whole, order, others);
    }

    /** What is left of this part once a later one has changed its cells. */
    RowPart without(RowPart later) {
        List<@Nullable String> left = new ArrayList<>(cells);
        for (int i = 0; i < left.size(); i++) {
            if (later.cell(i) != null) {
                left.set(i, null);
            }
        }
        return withCells(left);
    }

    boolean hasEffect() {
        return whole || cells.stream().anyMatch(Objects::nonNull);
    }

    /** Writes what release 1.1.0 did not store. It goes behind all that this release reads, which then overlooks it. */
    ByteWriter writeRest(ByteWriter out) {
        return order.writeOrigin(out.u8((joined ? JOINED : 0) | (whole ? 0 : PARTIAL)));
    }

    /** Completes what release 1.1.0 stored, if there is more. */
    static RowPart readRest(ChangeOrder order, List<@Nullable String> cells, ByteReader in) {
        if (!in.hasMore()) {
            return new RowPart(false, true, order, cells);
        }
        int kind = in.u8();
        return new RowPart((kind & JOINED) != 0, (kind & PARTIAL) == 0, order.withOrigin(in), cells);
    }
}
