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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows that never change and can be read again, as a file's. They stay decoded if all fit, and else each scan replays them. */
public final class ReplayedRows implements ScanSource {
    /** Parts that are scanned side by side. The number is fixed, so that the rounding is the same on any machine. */
    private static final int PARTS = 2;

    /** With fewer, a second thread does not pay. */
    private static final int FEWEST_BLOCKS = 8;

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
        return new Parts(scope);
    }

    /** The blocks, dealt to parts that act as shards. */
    private final class Parts implements Scans {
        private final List<ViewedColumns> columns;
        private final List<RowViewer> viewers;

        Parts(ScanScope scope) {
            columns = Stream.generate(() -> new ViewedColumns(scope.view(), numbering))
                    .limit(blocks.size() < FEWEST_BLOCKS ? 1 : PARTS)
                    .toList();
            viewers = columns.stream()
                    .map(own -> new RowViewer(own, scope.newest()))
                    .toList();
        }

        @Override
        public <R> List<R> runEach(IntFunction<? extends Aggregate<R>> ofShard, LongConsumer visited) {
            List<Aggregate<R>> aggregates =
                    IntStream.range(0, shards()).<Aggregate<R>>mapToObj(ofShard).toList();
            return IntStream.range(0, shards())
                    .parallel()
                    .mapToObj(part -> scan(part, aggregates.get(part), part == 0 ? visited : rows -> {}))
                    .toList();
        }

        private <R> R scan(int part, Aggregate<R> aggregate, LongConsumer visited) {
            Aggregate.Accumulator<R> accumulator = aggregate.start(columns.get(part));
            long[] shown = {0};
            Consumer<RowBlock> show = block -> {
                Interruption.check();
                shown[0] += viewers.get(part).show(block, accumulator);
                visited.accept(shown[0] * shards());
            };
            if (room < 0) {
                replay(show);
            }
            for (int block = part; block < blocks.size(); block += shards()) {
                show.accept(blocks.get(block));
            }
            return accumulator.result();
        }

        @Override
        public void subtract(IntFunction<LevelEffects> ofShard) {
            IntStream.range(0, shards()).forEach(part -> viewers.get(part).subtract(ofShard.apply(part)));
        }

        @Override
        public int shards() {
            return viewers.size();
        }

        @Override
        public ScanFacts facts() {
            return new ScanFacts(room >= 0, false, columns.get(0).namesFound());
        }
    }
}
