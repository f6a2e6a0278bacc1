package io.lensq.follow.topology;

import io.lensq.follow.plan.RowRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The records of a row that still have an effect. Each cell comes from the latest record of its topic that has it, so
 * the result is the same in any order of arrival. A part loses the cells that a later one changes, which leaves at most
 * one part for each cell, and one whole part, for each topic.
 */
record RowParts(List<RowPart> all) {
    static final RowParts NONE = new RowParts(List.of());

    /** Whether a later record has replaced all that this one could change. */
    boolean overtake(RowPart next) {
        for (RowPart part : all) {
            if (part.joined() == next.joined() && part.whole() && next.order().isBefore(part.order())) {
                return true;
            }
        }
        return false;
    }

    /** The part must not have been {@linkplain #overtake overtaken}. */
    RowParts with(RowPart next) {
        List<RowPart> kept = new ArrayList<>(all.size() + 1);
        RowPart added = next;
        for (RowPart part : all) {
            if (part.joined() != next.joined()) {
                kept.add(part);
            } else if (next.order().isBefore(part.order())) {
                kept.add(part);
                added = added.without(part);
            } else if (!next.whole()) {
                Optional.of(part.without(next)).filter(RowPart::hasEffect).ifPresent(kept::add);
            }
        }
        if (added.hasEffect() || kept.isEmpty()) {
            kept.add(added);
        }
        return new RowParts(kept);
    }

    /** What a truncate leaves. A part that it takes becomes a deletion in the same place of the order. */
    RowParts truncated(RowPart truncate) {
        return new RowParts(all.stream()
                .map(part ->
                        part.joined() == truncate.joined() && truncate.order().truncates(part.order())
                                ? RowPart.deletion(part.joined(), part.order())
                                : part)
                .toList());
    }

    boolean hasWholeRecord(boolean joined) {
        return all.stream().anyMatch(part -> part.joined() == joined && part.whole() && !part.isDeletion());
    }

    /** Whether no topic says anything of the row any more. */
    boolean areDeletions() {
        return all.stream().allMatch(RowPart::isDeletion);
    }

    /** Whether the followed topic says anything of the row. */
    boolean hasRecordOfFollowedTopic() {
        return all.stream().anyMatch(part -> !part.joined() && !part.isDeletion());
    }

    /** The row's cells. The followed topic wins one that both topics have. */
    List<@Nullable String> cells(int count) {
        List<@Nullable String> cells = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            String cell = cell(false, i);
            cells.add(cell != null ? cell : cell(true, i));
        }
        return cells;
    }

    /** What one topic says of one cell. */
    @Nullable
    String cell(boolean joined, int position) {
        for (RowPart part : all) {
            String cell = part.cell(position);
            if (cell != null && part.joined() == joined) {
                return cell.equals(RowRules.EMPTIED) ? null : cell;
            }
        }
        return null;
    }
}
