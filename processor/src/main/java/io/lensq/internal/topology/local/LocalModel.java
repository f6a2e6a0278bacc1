package io.lensq.internal.topology.local;

import io.lensq.avro.Update;
import io.lensq.internal.matrix.Row;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.solve.SolveInput;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.topology.router.ValidUpdate;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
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
        return solveShards();
    }

    /**
     * Solves rows that are valid, take part and have distinct labels. A tall model's are not kept. They are asked for
     * a second time if sums turn out not to serve after some have been let go.
     */
    public LocalSolution solveRows(Consumer<Consumer<Row>> rows) {
        try (RowIntake intake = new RowIntake(census -> solver.wantsSums(census, options), this::append)) {
            rows.accept(intake);
            Optional<Result> exact = intake.finish()
                    .flatMap(sums -> limit.run(() -> solver.solve(sums, intake.census(), options, seed)));
            if (exact.isPresent()) {
                return new LocalSolution(name, options, seed, exact.get(), Optional.empty());
            }
            if (!intake.shardsHoldEveryRow()) {
                rows.accept(this::append);
            }
        }
        return solveShards();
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

    private LocalSolution solveShards() {
        SolveInput input = shards().input(Optional.empty(), limit);
        Result result = limit.run(() -> solver.solve(input, options, seed));
        return new LocalSolution(name, options, seed, result, Optional.of(input.matrix()));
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
