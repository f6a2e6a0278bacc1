package io.lensq.internal.topology.command;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Outlier;
import io.lensq.avro.Reply;
import io.lensq.internal.aggregates.NewestRow;
import io.lensq.internal.aggregates.WorstRows;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.LinearPredictor;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.options.Options;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.topology.coordinator.LatestSolution;
import io.lensq.internal.topology.coordinator.Request;
import io.lensq.internal.topology.coordinator.RunningCommand;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.coordinator.job.ShardedScans;
import io.lensq.internal.topology.coordinator.job.SolveSize;
import io.lensq.internal.topology.task.InputFields;
import io.lensq.internal.topology.task.RecordSize;
import io.lensq.internal.view.RowView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the rows that the latest solution fits worst, among all that were sent so far. */
record Outliers(int count) implements Request {
    static final CommandType TYPE = new CommandType(
            Action.OUTLIERS, Set.of("count"), Outliers::check, Map.of('o', in -> new Outliers(in.size())));

    private static final long DEFAULT_COUNT = 20;
    private static final int MAX_COUNT = 10_000;

    /** The names and punctuation of a row's fields, and its three numbers. */
    private static final int ROW_BYTES = 50 + 3 * RecordSize.REAL;

    /** No more than any route allows for a column, so that what can be solved by scans can be scanned. */
    private static final int COLUMN_BYTES = 150;

    private static Outliers check(Command command) {
        long count = Objects.requireNonNullElse(command.getCount(), DEFAULT_COUNT);
        InputFields.require(
                count >= 1 && count <= MAX_COUNT,
                "outliers takes a \"count\" from 1 to " + MAX_COUNT + ", not " + count + ".");
        return new Outliers((int) count);
    }

    @Override
    public ByteWriter write(ByteWriter out) {
        return out.u8('o').count(count);
    }

    /** A shard makes one scan of a model at a time. */
    @Override
    public boolean waitsForSolve() {
        return true;
    }

    @Override
    public void carryOut(RunningCommand command) {
        LatestSolution solution = command.solution();
        SparseVector x = solution.weights().readAll();
        if (!x.isReal() || !solution.intercept().isReal()) {
            throw new SolveException("outliers needs a model of real numbers, and this one is complex.");
        }
        WorstRows worst = new WorstRows(
                solution.fitted().family(),
                new LinearPredictor(solution.intercept().re(), x),
                count);
        RowView view = solution.fitted().view().ofPredictions();
        Options options = command.options(Map.of());
        int listBytes = command.listBytes();
        command.holdTriggers();
        command.replyFromJob(
                job -> withRows(command.ok(solution), scan(job, command, options, view, worst), listBytes));
    }

    private static List<WorstRows.Misfit> scan(
            Job job, RunningCommand command, Options options, RowView view, WorstRows worst)
            throws InterruptedException {
        JobExecutor executor = command.executor();
        int maxColumns = (int)
                Math.min(1 << 28, Sums.MAX_COLUMNS + executor.solver().budget().bytes() / COLUMN_BYTES);
        executor.barrier().await(job::requestCommits);
        while (true) {
            long newest = ShardedMatrix.takeCensus(job, command.placement(), options, executor.barrier())
                    .newest();
            try {
                Scans scans = NewestRow.open(ShardedScans.of(job), new ScanScope(view, newest, false, maxColumns));
                return executor.withSolveSlot(SolveSize.SMALL, () -> scans.run(worst, visited -> {}));
            } catch (ScanException e) {
                throw new SolveException(String.valueOf(e.getMessage()));
            } catch (ShardedMatrix.OutdatedCensusException e) {
                // A shard has moved, and lost its part of the scan.
            }
        }
    }

    private static Reply withRows(Reply reply, List<WorstRows.Misfit> worst, int listBytes) {
        int[] room = {listBytes};
        List<WorstRows.Misfit> listed = worst.stream()
                .takeWhile(row -> (room[0] -= ROW_BYTES + RecordSize.of(row.row())) >= 0)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (listed.size() < worst.size()) {
            warnings.add("Only the worst " + listed.size() + " rows fit in one record.");
        }
        if (listed.stream().anyMatch(row -> !Double.isFinite(row.deviance()))) {
            warnings.add(
                    "A residual of size 1.8e308 stands for an infinite one: the family does not allow the row's target, or its prediction overflows.");
        }
        reply.setOutliers(listed.stream().map(Outliers::outlier).toList());
        reply.setWarnings(warnings.isEmpty() ? null : warnings);
        return reply;
    }

    private static Outlier outlier(WorstRows.Misfit row) {
        double residual = Math.copySign(Math.sqrt(Math.max(0, row.deviance())), row.target() - row.prediction());
        return new Outlier(row.row().toString(), row.target(), finite(row.prediction()), finite(residual));
    }

    /** JSON has no other numbers. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value + 0.0 : Math.copySign(Double.MAX_VALUE, value);
    }
}
