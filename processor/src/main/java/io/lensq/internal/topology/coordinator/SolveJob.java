package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.SolveInput;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.solve.sums.SumsSource;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.coordinator.job.ShardedScans;
import io.lensq.internal.topology.coordinator.job.ShardedSums;
import io.lensq.internal.topology.coordinator.job.SolveSize;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.tree.EntryTree;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One solve, from the census to the descriptor. It gives nothing if a trigger started it as a small solve and it is
 * large, so that it waits its turn among the large ones.
 */
final class SolveJob implements RunningJobs.Work<Optional<SolveJob.Solved>> {
    private static final Logger LOG = LoggerFactory.getLogger(SolveJob.class);

    /** Twice the default of {@code solveEvery}. A periodic solve waits so long for sums, and then gives a sample. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /**
     * @param updates how many the solve is sure to have seen
     * @param samples gives the batch, from the stored weights unless the solution is implicit
     */
    record Solved(
            Result result,
            Solution descriptor,
            Function<EntryTree, Samples> samples,
            long pin,
            long updates,
            Duration took) {}

    private final JobExecutor executor;
    private final Placement placement;
    private final SolveRequest request;
    private final Options options;
    private final SolveHints hints;
    private final boolean mayBeLarge;
    private final JobMonitor monitor;

    SolveJob(
            JobExecutor executor,
            Placement placement,
            SolveRequest request,
            SolveHints hints,
            Consumer<String> progress) {
        this.executor = executor;
        this.placement = placement;
        this.request = request;
        this.options = request.options();
        this.hints = hints;
        this.mayBeLarge = request.commanded() || hints.isLarge();
        this.monitor = new JobMonitor(executor.timeout(), executor.solver().budget(), progress);
    }

    @Override
    public Optional<Solved> run(Job job) throws InterruptedException {
        executor.solver().check(options);
        if (request.commanded()) {
            executor.barrier().await(job::requestCommits);
        }
        long start = System.nanoTime();
        while (true) {
            ShardedMatrix matrix = ShardedMatrix.takeCensus(job, placement, options, executor.barrier());
            if (!request.known() && matrix.updates() == 0) {
                throw new SolveException(ModelCoordinator.noSuchModel(job.model()));
            }
            monitor.needs(SolveSize.of(matrix.census(), options));
            hints.size = hints.size.atLeast(monitor.needed());
            if (hints.isLarge() && !mayBeLarge) {
                return Optional.empty();
            }
            try {
                monitor.enterSlot(hints.size);
                Solved solved = executor.withSolveSlot(hints.size, () -> solve(job, matrix, start));
                hints.size = monitor.needed();
                return Optional.of(solved);
            } catch (OutOfMemoryError e) {
                // Other solves share the heap, so this one may fit if it waits for them.
                if (hints.size == SolveSize.ALONE) {
                    throw e;
                }
                monitor.needs(SolveSize.ALONE);
            } catch (ShardedMatrix.OutdatedCensusException | JobMonitor.TurnedOutLargeException e) {
                LOG.debug("The solve of {} starts again: {}", job.model(), e.toString());
            }
        }
    }

    private Solved solve(Job job, ShardedMatrix matrix, long start) {
        long seed = Solver.seedFor(options);
        Result result;
        try (ShardedSums sums = new ShardedSums(
                job,
                matrix.census().rowCount(),
                hints.sums,
                monitor,
                request.commanded() ? Optional.empty() : Optional.of(PATIENCE))) {
            boolean emptied = matrix.census().rowCount() == 0 && request.version() > 1;
            SolveInput input = new SolveInput(
                    matrix.census(),
                    () -> matrix,
                    unlessTooWide(sums, matrix),
                    ShardedScans.of(job),
                    matrix.newest(),
                    matrix.updates(),
                    request.last(),
                    hints.warmStarts,
                    monitor);
            result = emptied ? Result.zero(matrix.census()) : executor.solver().solve(input, options, seed);
            if ((matrix.keepsSums() || sums.wereAsked())
                    && !executor.solver().wantsSums(matrix.census(), request.lastingOptions())) {
                sums.drop();
            }
        }
        Function<EntryTree, Samples> samples = samples(result, matrix, ~seed);
        Solution descriptor = Descriptor.of(job.model(), request.version(), options, seed, result, request.listBytes());
        return new Solved(
                result, descriptor, samples, job.id(), matrix.updates(), Duration.ofNanos(System.nanoTime() - start));
    }

    /** Finding that there are too many columns can take a whole scan, so periodic solves wait for a tenth of one. */
    private SumsSource unlessTooWide(SumsSource sums, ShardedMatrix matrix) {
        return (view, maxColumns, maxLoss) -> {
            if (!request.commanded() && matrix.updates() < hints.tooWideUntil) {
                throw new TooManyColumnsException();
            }
            try {
                hints.tooWideUntil = 0;
                return sums.read(view, maxColumns, maxLoss);
            } catch (TooManyColumnsException e) {
                hints.tooWideUntil = matrix.updates() + matrix.census().rowCount() / 10;
                throw e;
            }
        };
    }

    private Function<EntryTree, Samples> samples(Result result, ShardedMatrix matrix, long seed) {
        int count = options.get(Option.SAMPLES);
        if (result.coefficients() instanceof Implicit implicit) {
            Samples drawn = implicit.sample(matrix, count, seed);
            return weights -> drawn;
        }
        return weights -> new Samples(weights.draw(count, seed), List.of());
    }
}
