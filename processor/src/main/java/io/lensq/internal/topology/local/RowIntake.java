package io.lensq.internal.topology.local;

import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.view.RowView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows that will never be corrected, and keeps no more of them than the solve will need. They wait in a list while
 * the model is small. A tall one then goes into sums alone, and any other into the shards.
 */
final class RowIntake implements Consumer<Row>, AutoCloseable {
    private enum Destination {
        LIST,
        SUMS,
        SHARDS,
        NOWHERE
    }

    private final Predicate<Census> wantsSums;
    private final RowView viewOfSums;
    private final Consumer<Row> toShards;
    private final List<Row> waiting = new ArrayList<>();
    private @Nullable ParallelSums sums;
    private Destination destination;
    private Census census = Census.EMPTY;

    /** {@code wantsSums} must stay true once it is, as the model grows. */
    RowIntake(Predicate<Census> wantsSums, RowView viewOfSums, Consumer<Row> toShards) {
        this.viewOfSums = viewOfSums;
        this.wantsSums = wantsSums;
        this.toShards = toShards;
        boolean ever = wantsSums.test(new Census(Integer.MAX_VALUE, Integer.MAX_VALUE, 0, 1, 1, 1));
        this.destination = ever ? Destination.LIST : Destination.SHARDS;
    }

    @Override
    public void accept(Row row) {
        int size = row.entries().size();
        census = census.plus(new Census(1, size, 0, size, 0, 0));
        switch (destination) {
            case LIST -> addToList(row);
            case SUMS -> destination = addToSums(List.of(row)) ? Destination.SUMS : Destination.NOWHERE;
            case SHARDS -> toShards.accept(row);
            case NOWHERE -> {}
        }
    }

    private void addToList(Row row) {
        waiting.add(row);
        // Asking costs as much as some hundreds of entries do.
        if ((waiting.size() % 1024 == 0 || row.entries().size() > 256) && wantsSums.test(census)) {
            leaveList();
        }
    }

    private void leaveList() {
        destination = wantsSums.test(census) && census.longestRow() <= Sums.MAX_COLUMNS && addToSums(waiting)
                ? Destination.SUMS
                : Destination.SHARDS;
        if (destination == Destination.SHARDS) {
            waiting.forEach(toShards);
        }
        waiting.clear();
    }

    private boolean addToSums(List<Row> rows) {
        sums = sums == null ? new ParallelSums() : sums;
        try {
            rows.stream().map(viewOfSums::apply).forEach(sums::add);
            return true;
        } catch (TooManyColumnsException e) {
            return false;
        }
    }

    /** Ends the intake. Empty unless the sums hold every row. */
    Optional<Sums> finish() {
        if (destination == Destination.LIST) {
            leaveList();
        }
        try {
            return destination == Destination.SUMS && sums != null ? Optional.of(sums.total()) : Optional.empty();
        } catch (TooManyColumnsException e) {
            return Optional.empty();
        }
    }

    boolean shardsHoldEveryRow() {
        return destination == Destination.SHARDS;
    }

    /** Without the squares, which only draws need. */
    Census census() {
        return census;
    }

    @Override
    public void close() {
        if (sums != null) {
            sums.close();
        }
    }
}
