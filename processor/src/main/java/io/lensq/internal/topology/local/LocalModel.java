package io.lensq.internal.topology.local;

import io.lensq.avro.Update;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.matrix.WallClock;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.scan.ReplayedRows;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.solve.SolveInput;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.plan.SolveOptions;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.topology.router.ValidUpdate;
import io.lensq.internal.view.RowView;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One model that is loaded and solved once. Its methods throw {@link SolveException}. */
public final class LocalModel implements AutoCloseable {
    private final String name;
    private final Options options;
    private final Solver solver;
    private final TimeLimit limit;
    private final long seed;
    private @Nullable LocalShards shards;

    public LocalModel(String name, Options options, Solver solver, Duration timeout, Consumer<String> progress) {
        solver.check(options);
        this.name = name;
        this.options = options;
        this.solver = solver;
        this.limit = new TimeLimit(timeout, progress);
        this.seed = Solver.seedFor(options);
    }

    /** Applies updates in order, and solves. Throws {@link MalformedRecordException} for one that a router would refuse. */
    public LocalSolution solveUpdates(Consumer<Consumer<Update>> updates) {
        updates.accept(update -> shards().append(
                        ValidUpdate.of(update, model -> UUID.randomUUID().toString(), 0)
                                .change()));
        return solve(inShards());
    }

    /**
     * Solves rows that are valid, take part and have distinct labels. No more of them is kept than the first route needs,
     * so they are asked for again if another must serve, or if scans cannot keep them decoded.
     */
    public LocalSolution solveRows(Consumer<Consumer<Row>> given) {
        Consumer<Consumer<Row>> rows = withinWindow(given);
        Supplier<SolveInput> replayedIntoShards = () -> {
            if (shards == null) {
                rows.accept(this::append);
            }
            return inShards();
        };
        if (SolveOptions.of(options).needsScans().isPresent()) {
            ReplayedRows decoded = decode(rows);
            return solve(input(decoded.census(), replayedIntoShards, Optional.empty(), decoded, decoded.newest()));
        }
        try (RowIntake intake = new RowIntake(
                census -> solver.wantsSums(census, options), RowView.of(options).ofKeptSums(), this::append)) {
            rows.accept(intake);
            Optional<Sums> sums = intake.finish();
            return solve(
                    intake.shardsHoldEveryRow()
                            ? inShards()
                            : input(
                                    intake.census(),
                                    replayedIntoShards,
                                    sums,
                                    scope -> replayedIntoShards.get().scans().open(scope),
                                    0));
        }
    }

    /** A window counts back from the newest row, so it takes a reading of its own. */
    private Consumer<Consumer<Row>> withinWindow(Consumer<Consumer<Row>> rows) {
        Optional<Duration> window = options.find(Option.WINDOW);
        if (window.isEmpty()) {
            return rows;
        }
        WallClock clock = WallClock.now();
        long[] newest = {Long.MIN_VALUE};
        rows.accept(row -> newest[0] = Math.max(newest[0], clock.reachedBy(row.time())));
        return visitor -> rows.accept(row -> {
            if (newest[0] - row.time() <= window.get().toMillis()) {
                visitor.accept(row);
            }
        });
    }

    private static ReplayedRows decode(Consumer<Consumer<Row>> rows) {
        try {
            return ReplayedRows.read(rows, Runtime.getRuntime().maxMemory() / 3);
        } catch (ScanException e) {
            throw new SolveException(String.valueOf(e.getMessage()));
        }
    }

    private void append(Row row) {
        shards().append(new RowChange(
                row.label(),
                RowChange.Op.REPLACE,
                0,
                row.entries(),
                row.target(),
                row.weight() == 1 ? null : row.weight()));
    }

    private SolveInput inShards() {
        return shards().input(Optional.empty(), new WarmStarts(), limit);
    }

    /** {@code sums} are empty if the columns were too many for them. */
    private SolveInput input(
            Census census, Supplier<SolveInput> inShards, Optional<Sums> sums, ScanSource scans, long newest) {
        return new SolveInput(
                census,
                () -> inShards.get().matrix().get(),
                (view, maxColumns, maxLoss) -> sums.orElseThrow(TooManyColumnsException::new),
                scans,
                newest,
                census.rowCount(),
                Optional.empty(),
                new WarmStarts(),
                limit);
    }

    private LocalSolution solve(SolveInput input) {
        Result result = limit.run(() -> solver.solve(input, options, seed));
        return new LocalSolution(
                name,
                options,
                seed,
                result,
                result.coefficients() instanceof Implicit
                        ? Optional.of(input.matrix().get())
                        : Optional.empty());
    }

    private LocalShards shards() {
        if (shards == null) {
            // The solve may take two fifths of the heap, and decoded rows and sums another three tenths.
            shards = new LocalShards(Runtime.getRuntime().maxMemory() / 6);
        }
        return shards;
    }

    @Override
    public void close() {
        if (shards != null) {
            shards.close();
        }
    }
}
