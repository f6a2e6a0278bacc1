package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.task.Outbox;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The running jobs of one task. Only the stream thread may send records or touch a store, so a worker leaves its
 * questions and its outcome in a queue, which that thread empties.
 */
public final class RunningJobs {
    private static final Logger LOG = LoggerFactory.getLogger(RunningJobs.class);

    /** What a job does on its own thread. */
    public interface Work<T> {
        T run(Job job) throws InterruptedException;
    }

    /** Why a job gave no result. */
    public record Failure(String message, Kind kind) {
        public enum Kind {
            ERROR,
            REFUSED_BY_SHARD,
            TOO_LARGE
        }

        /** Whether the same job might succeed if it were simply run again. */
        public boolean retriable() {
            return kind != Kind.ERROR;
        }
    }

    private record Running(Job job, Future<?> worker, long deadline, Consumer<Failure> failed) {}

    private final JobExecutor executor;
    private final Outbox outbox;
    private final int shards;
    private final Map<Long, Running> running = new HashMap<>();
    private final Queue<Runnable> pendingActions = new ConcurrentLinkedQueue<>();

    public RunningJobs(JobExecutor executor, Outbox outbox, int shards) {
        this.executor = executor;
        this.outbox = outbox;
        this.shards = shards;
    }

    /** Starts work. Unless the job is cancelled, exactly one of the two consumers is later called on the stream thread. */
    public <T> Job start(String model, long now, Work<T> work, Consumer<T> done, Consumer<Failure> failed) {
        Job job = new Job(
                model,
                shards,
                (id, messages) -> pendingActions.add(() -> {
                    if (running.containsKey(id)) {
                        messages.forEach(outbox::send);
                        outbox.commitSoon();
                    }
                }));
        try {
            Future<?> worker = executor.run(() -> {
                Runnable outcome = attempt(job, work, done, failed);
                pendingActions.add(() -> {
                    if (outcome != null && running.remove(job.id()) != null) {
                        outcome.run();
                    }
                });
            });
            running.put(
                    job.id(), new Running(job, worker, now + executor.timeout().toMillis(), failed));
        } catch (RejectedExecutionException e) {
            LOG.debug("Shutting down; the job for {} is left to the task's next owner.", model);
        }
        return job;
    }

    /** What the stream thread is to do next; null if the job was cut short, which is not the user's error. */
    private <T> @Nullable Runnable attempt(Job job, Work<T> work, Consumer<T> done, Consumer<Failure> failed) {
        String message;
        Failure.Kind kind = Failure.Kind.ERROR;
        try {
            T result = work.run(job);
            return () -> done.accept(result);
        } catch (InterruptedException | CancellationException e) {
            return null;
        } catch (SolveException e) {
            message = String.valueOf(e.getMessage());
        } catch (Job.RefusedException e) {
            message = String.valueOf(e.getMessage());
            kind = Failure.Kind.REFUSED_BY_SHARD;
        } catch (OutOfMemoryError e) {
            // Other solves share the heap, so this one may fit next time.
            kind = Failure.Kind.TOO_LARGE;
            message = "lensq ran out of memory (" + e.getMessage()
                    + "). Give it a larger heap, or lower solve-memory so that solves plan on less.";
        } catch (RuntimeException | Error e) {
            // The executor would keep it to itself, and the command would wait for its timeout.
            LOG.error("A job for the model {} failed.", job.model(), e);
            message = "lensq failed with " + e + ". Its log has the details.";
        }
        Failure failure = new Failure(message, kind);
        return executor.isClosed() ? null : () -> failed.accept(failure);
    }

    public void deliver(ToCoordinator.Response answer) {
        Running target = running.get(answer.job());
        if (target != null) {
            target.job.deliver(answer);
        }
    }

    public boolean isIdle() {
        return running.isEmpty() && pendingActions.isEmpty();
    }

    /** Has the stream thread do some work once it has had the chance to commit. Any thread may call it. */
    public void later(Runnable work) {
        pendingActions.add(work);
    }

    public void runPendingActions() {
        for (int left = pendingActions.size(); left > 0; left--) {
            pendingActions.remove().run();
        }
    }

    public void failOverdue(long now) {
        for (Running each :
                running.values().stream().filter(job -> now > job.deadline).toList()) {
            if (cancel(each.job)) {
                each.failed.accept(new Failure(
                        "No result within " + executor.timeout().toMillis() / 1000.0
                                + " s, which is the limit. Check the consumer group's lag, or raise solve-timeout.",
                        Failure.Kind.TOO_LARGE));
            }
        }
    }

    /** Whether the job was still running. */
    public boolean cancel(Job job) {
        Running cancelled = running.remove(job.id());
        if (cancelled != null) {
            cancelled.worker.cancel(true);
        }
        return cancelled != null;
    }

    public void cancelAll() {
        List.copyOf(running.values()).forEach(each -> cancel(each.job));
    }
}
