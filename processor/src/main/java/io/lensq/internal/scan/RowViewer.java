package io.lensq.internal.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shows decoded rows to the aggregates of one solve. */
final class RowViewer {
    /** A weight stays so far above 0 that its products do, and its row still counts. */
    private static final double MAX_HALF_LIVES = 300;

    private final ViewedColumns columns;
    private final Levels[] groupings;
    private final long newest;
    private final double halfLivesPerMilli;
    private final ViewedRow row;
    private int[] features = new int[0];
    private double[] values = new double[0];
    private double[] ones = new double[0];
    private @Nullable EffectsSubtractor effects;

    RowViewer(ViewedColumns columns, long newest) {
        this.columns = columns;
        this.groupings = columns.groupings().toArray(Levels[]::new);
        this.newest = newest;
        this.halfLivesPerMilli =
                columns.view().halfLife().map(span -> 1.0 / span.toMillis()).orElse(0.0);
        this.row = new ViewedRow(groupings.length);
    }

    void subtract(LevelEffects given) {
        effects = new EffectsSubtractor(given, columns);
    }

    /** Returns how many rows were shown. */
    int show(RowBlock block, Aggregate.Accumulator<?> accumulator) {
        columns.catchUp();
        double[] entries = block.value == null ? ones(block.column.length) : block.value;
        boolean asStored = columns.changesNothing();
        int shown = 0;
        row.enter(block);
        for (int i = 0; i < block.size(); i++) {
            if (block.weight[i] == 0) {
                continue;
            }
            row.index = i;
            row.target = block.target[i];
            row.offset = 0;
            row.weight = halfLivesPerMilli == 0 ? block.weight[i] : block.weight[i] * decay(block.time[i]);
            if (asStored) {
                point(block.column, entries, block.start[i], block.start[i + 1]);
            } else {
                select(block.column, entries, block.start[i], block.start[i + 1]);
            }
            if (effects == null || effects.subtractFrom(row)) {
                accumulator.add(row);
                shown++;
            }
        }
        return shown;
    }

    /** Ages count back from the newest row, so no weight grows, however long the model lives. */
    private double decay(long time) {
        return Math.pow(0.5, Math.min(MAX_HALF_LIVES, (double) Math.max(0, newest - time) * halfLivesPerMilli));
    }

    private void point(int[] numbers, double[] entries, int from, int to) {
        row.columns = numbers;
        row.values = entries;
        row.from = from;
        row.to = to;
    }

    private void select(int[] stored, double[] entries, int from, int to) {
        if (to - from > features.length) {
            features = new int[2 * (to - from)];
            values = new double[features.length];
        }
        Arrays.fill(row.levels, Levels.ABSENT);
        int[] featureOf = columns.featureOf.elements();
        int size = 0;
        for (int k = from; k < to; k++) {
            int feature = featureOf[stored[k]];
            if (feature <= ViewedColumns.FIRST_LEVEL) {
                int place = ViewedColumns.FIRST_LEVEL - feature;
                setLevel(place % groupings.length, place / groupings.length);
                continue;
            }
            if (feature >= 0) {
                features[size] = feature;
                values[size++] = entries[k];
            } else if (feature == ViewedColumns.OFFSET) {
                row.offset = entries[k];
            }
            if (columns.levelColumns.get(stored[k])) {
                setLevels(stored[k], entries[k]);
            }
        }
        point(features, values, 0, size);
    }

    private void setLevels(int column, double value) {
        for (int g = 0; g < groupings.length; g++) {
            int level = groupings[g].of(column, value);
            if (level >= 0) {
                setLevel(g, level);
            }
        }
    }

    private void setLevel(int g, int level) {
        if (row.levels[g] != Levels.ABSENT && row.levels[g] != level) {
            throw ScanException.refusal("The row \"" + row.label() + "\" has both "
                    + groupings[g].label(row.levels[g]) + " and " + groupings[g].label(level)
                    + ", but a cluster or an effect takes one level. Set the other to 0, or replace the row.");
        }
        row.levels[g] = level;
    }

    private double[] ones(int length) {
        if (length > ones.length) {
            ones = new double[length];
            Arrays.fill(ones, 1);
        }
        return ones;
    }
}
