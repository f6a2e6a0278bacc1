package io.lensq.internal.scan;

import io.lensq.internal.linalg.Interruption;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.WallClock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** Rows that never change and can be read again, as a file's. They stay decoded if all fit, and else each scan replays them. */
public final class ReplayedRows implements ScanSource {
    private final Consumer<Consumer<Row>> source;
    private final Numbering numbering = new Numbering();
    private final List<RowBlock> blocks = new ArrayList<>();
    private long room;
    private Census census = Census.EMPTY;
    private final WallClock clock = WallClock.now();
    private long newest = Long.MIN_VALUE;

    private ReplayedRows(Consumer<Consumer<Row>> source, long room) {
        this.source = source;
        this.room = room;
    }

    /** Reads the rows once, and keeps them in so many bytes. Throws {@link ScanException}. */
    public static ReplayedRows read(Consumer<Consumer<Row>> source, long room) {
        ReplayedRows rows = new ReplayedRows(source, room);
        rows.replay(rows::keep);
        return rows;
    }

    private void keep(RowBlock block) {
        for (int i = 0; i < block.size(); i++) {
            int size = block.start[i + 1] - block.start[i];
            census = census.plus(new Census(1, size, 0, size, 0, 0));
            newest = Math.max(newest, clock.reachedBy(block.time[i]));
        }
        room -= block.bytes();
        if (room < 0) {
            blocks.clear();
        } else {
            blocks.add(block);
        }
    }

    private void replay(Consumer<RowBlock> visitor) {
        RowBlock.Builder builder = new RowBlock.Builder();
        source.accept(row -> {
            builder.add(row, numbering::findOrAdd);
            if (builder.isFull()) {
                visitor.accept(builder.build());
            }
        });
        visitor.accept(builder.build());
    }

    /** Without the squares, which only draws need. */
    public Census census() {
        return census;
    }

    public long newest() {
        return newest;
    }

    @Override
    public Scans open(ScanScope scope) {
        ViewedColumns columns = new ViewedColumns(scope.view(), numbering);
        RowViewer viewer = new RowViewer(columns, scope.newest());
        return new Scans() {
            @Override
            public <R> List<R> runEach(IntFunction<? extends Aggregate<R>> ofShard, LongConsumer visited) {
                Aggregate.Accumulator<R> accumulator = ofShard.apply(0).start(columns);
                long[] shown = {0};
                Consumer<RowBlock> show = block -> {
                    Interruption.check();
                    shown[0] += viewer.show(block, accumulator);
                    visited.accept(shown[0]);
                };
                if (room < 0) {
                    replay(show);
                } else {
                    blocks.forEach(show);
                }
                return List.of(accumulator.result());
            }

            @Override
            public void subtract(IntFunction<LevelEffects> ofShard) {
                viewer.subtract(ofShard.apply(0));
            }

            @Override
            public int shards() {
                return 1;
            }

            @Override
            public ScanFacts facts() {
                return new ScanFacts(room >= 0, false, columns.namesFound());
            }
        };
    }
}
