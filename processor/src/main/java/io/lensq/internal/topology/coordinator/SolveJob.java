package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Solution;
import io.lensq.internal.matrix.Census;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.coefficients.Explicit;
import io.lensq.internal.solve.coefficients.Implicit;
import io.lensq.internal.solve.coefficients.Samples;
import io.lensq.internal.solve.plan.Read;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.solve.result.Result;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.tree.EntryTree;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One solve, from the census to the descriptor.
 *
 * @param commanded whether a command asked for it, and so is owed every update acknowledged until now
 * @param known whether the coordinator has heard of the model
 * @param listBytes the room for the descriptor's lists
 * @param large set at each census, to whether the model needs the lane of large solves
 */
record SolveJob(
        JobExecutor executor,
        Placement placement,
        Options options,
        long version,
        boolean commanded,
        boolean known,
        int listBytes,
        AtomicBoolean large)
        implements RunningJobs.Work<SolveJob.Solved> {
    private static final Logger LOG = LoggerFactory.getLogger(SolveJob.class);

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

    @Override
    public Solved run(Job job) throws InterruptedException {
        executor.solver().check(options);
        if (commanded) {
            executor.barrier().await();
        }
        long start = System.nanoTime();
        while (true) {
            ShardedMatrix matrix = options.find(Option.WINDOW).isPresent()
                    ? ShardedMatrix.takeCensusOfWindow(job, placement, executor.barrier())
                    : ShardedMatrix.takeCensus(job, placement);
            if (!known && matrix.updates() == 0) {
                throw new SolveException(ModelCoordinator.noSuchModel(job.model()));
            }
            large.set(JobExecutor.isLarge(matrix.census(), options));
            try {
                return executor.withSolveSlot(large.get(), () -> solve(job, matrix, start));
            } catch (ShardedMatrix.OutdatedCensusException e) {
                LOG.debug("The model {} changed too much during its solve, which starts again.", job.model());
            }
        }
    }

    private Solved solve(Job job, ShardedMatrix matrix, long start) {
        // A fresh seed stays below 2^53, so that any JSON reader can pass it back unchanged.
        long seed = options.find(Option.SEED)
                .orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 53));
        boolean emptied = matrix.census().rowCount() == 0 && version > 1;
        Result result = emptied ? zero(matrix.census()) : executor.solver().solve(matrix, options, seed);
        Function<EntryTree, Samples> samples = samples(result, matrix, ~seed);
        Solution descriptor = Descriptor.of(job.model(), version, options.get(Option.METHOD), seed, result, listBytes);
        return new Solved(
                result, descriptor, samples, job.id(), matrix.updates(), Duration.ofNanos(System.nanoTime() - start));
    }

    /** An error would leave consumers with the last solution, and so with rows that have been deleted. */
    private static Result zero(Census census) {
        Explicit x = new Explicit(SparseVector.EMPTY);
        List<String> warnings = List.of("No row with a target is left, so every coefficient is 0.");
        return new Result(census, Read.ALL, 0, 0, 0, 0, List.of(), Scalar.ZERO, x, SparseVector.EMPTY, 0, 0, warnings);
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
