package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.solve.plan.RouteUnavailableException;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.sums.SumsSource;
import io.lensq.internal.sums.RowChanges;
import io.lensq.internal.sums.Sums;
import io.lensq.internal.sums.SumsCodec;
import io.lensq.internal.sums.SumsReport;
import io.lensq.internal.sums.SumsReport.Status;
import io.lensq.internal.sums.TooManyColumnsException;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.view.RowView;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up the shards' sums, after having them built where they are missing. Close it when the solve is over. */
public final class ShardedSums implements SumsSource, AutoCloseable {
    private final Job job;
    private final long rows;
    private final SumsCopy copy;
    private final SolveMonitor monitor;
    private final Optional<Duration> patience;
    private SumsCopy.@Nullable Held held;
    private boolean asked;

    /** If building takes longer than any {@code patience}, it is left for the next solve to go on with. */
    public ShardedSums(Job job, long rows, SumsCopy copy, SolveMonitor monitor, Optional<Duration> patience) {
        this.job = job;
        this.rows = rows;
        this.copy = copy;
        this.monitor = monitor;
        this.patience = patience;
    }

    @Override
    public Sums read(RowView view, int maxColumns, double maxLoss) {
        asked = true;
        SumsCopy.Held last = held == null ? copy.take() : held;
        held = null;
        try {
            Map<Integer, SumsReport> reports = new TreeMap<>();
            if (last != null) {
                await(
                        reports,
                        shard -> new Question.ReportSums(
                                view, maxColumns, maxLoss, last.tokens().get(shard)));
            }
            boolean changes =
                    last != null && reports.values().stream().allMatch(report -> report.status() == Status.CHANGES);
            if (!changes) {
                // The copy holds only the total, so one shard's whole sums call for those of all.
                reports.values().removeIf(report -> report.status() == Status.CHANGES);
                await(reports, shard -> new Question.ReportSums(view, maxColumns, maxLoss, SumsReport.NO_TOKEN));
            }
            Sums total = last != null && changes ? last.sums() : new Sums();
            for (SumsReport report : reports.values()) {
                if (changes) {
                    RowChanges.apply(report.content(), total);
                } else {
                    total.add(SumsCodec.read(report.content()));
                }
            }
            return checked(
                    total,
                    maxColumns,
                    reports.values().stream().map(SumsReport::token).toList());
        } catch (TooManyColumnsException e) {
            drop();
            throw e;
        }
    }

    private Sums checked(Sums total, int maxColumns, List<Long> tokens) {
        if (total.slots().columnCount() > maxColumns) {
            throw new TooManyColumnsException();
        }
        if (total.rowCount() == 0) {
            throw new ShardedMatrix.OutdatedCensusException();
        }
        held = new SumsCopy.Held(total, tokens);
        return total;
    }

    /** Asks the shards that have no report yet, until each has finished building. */
    private void await(Map<Integer, SumsReport> reports, IntFunction<Question.ReportSums> question) {
        long start = System.nanoTime();
        while (true) {
            Map<Integer, Question.ReportSums> questions = new TreeMap<>();
            IntStream.range(0, job.shards())
                    .filter(shard -> !reports.containsKey(shard))
                    .forEach(shard -> questions.put(shard, question.apply(shard)));
            job.ask(questions).forEach((shard, items) -> reports.put(shard, items.get(0)));
            if (reports.values().stream().anyMatch(report -> report.status() == Status.TOO_MANY_COLUMNS)) {
                throw new TooManyColumnsException();
            }
            long percent = Math.min(
                    99,
                    100 * reports.values().stream().mapToLong(SumsReport::rows).sum() / Math.max(1, rows));
            if (!reports.values().removeIf(report -> report.status() == Status.BUILDING)) {
                return;
            }
            monitor.progress("building the sums, " + percent + "%");
            if (patience.isPresent()
                    && System.nanoTime() - start > patience.get().toNanos()) {
                throw new RouteUnavailableException(
                        RouteUnavailableException.Cause.NOT_YET,
                        "the sums are still being built, and cover " + percent
                                + "% of the rows. An exact answer follows.");
            }
        }
    }

    /** Whether this solve may have had sums built. */
    public boolean wereAsked() {
        return asked;
    }

    /** Has the shards stop keeping sums. */
    public void drop() {
        held = null;
        asked = false;
        job.askAll(new Question.DropSums());
    }

    /** Hands the sums on to the next solve. */
    @Override
    public void close() {
        if (held != null) {
            copy.put(held);
        }
    }
}
