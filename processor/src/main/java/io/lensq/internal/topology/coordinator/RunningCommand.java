package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.Replies;
import io.lensq.internal.topology.task.Sink;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The command at the head of a model's queue, and all that it may do. A job may use only {@link #ok}, {@link #executor} and {@link #placement}. */
public final class RunningCommand {
    /** A shard of an earlier release refuses at once, and will go on doing so for a while. */
    private static final long RETRY_PAUSE_MILLIS = 1000;

    private final CoordinatorContext context;
    private final ModelCoordinator coordinator;
    private final QueuedCommand queued;
    private final String action;

    RunningCommand(CoordinatorContext context, ModelCoordinator coordinator, QueuedCommand queued, String action) {
        this.context = context;
        this.coordinator = coordinator;
        this.queued = queued;
        this.action = action;
    }

    public String model() {
        return queued.model();
    }

    /** Whether the coordinator has heard of the model. The shards may have its first rows already. */
    public boolean isModelListed() {
        return coordinator.state().isListed();
    }

    /** Whether the coordinator has heard of an update to the model, which takes a moment. */
    public boolean hasUpdates() {
        return coordinator.state().mark().updates() > 0;
    }

    public static SolveException noSuchModel(String model) {
        return new SolveException(ModelCoordinator.noSuchModel(model));
    }

    /** See {@link ModelState#options}. */
    public Options options(Map<String, ? extends @Nullable String> changes) {
        return coordinator.state().options(changes);
    }

    /** One option of text, which can be read even if another needs a later release. */
    public Optional<String> storedOption(Option<String> option) {
        return coordinator.state().given(option.name()).flatMap(option::parse);
    }

    /** Throws {@link SolveException} if there is none. */
    public LatestSolution solution() {
        StoredSolution stored = coordinator
                .solves()
                .latest()
                .orElseThrow(() -> isModelListed()
                        ? new SolveException("The model \"" + model() + "\" has no solution yet. Send solve first.")
                        : noSuchModel(model()));
        return new LatestSolution(stored, coordinator.inferences());
    }

    public JobExecutor executor() {
        return context.executor();
    }

    public Placement placement() {
        return context.topicContext().placement();
    }

    /** The room for the lists of the reply. */
    public int listBytes() {
        return context.topicContext().sizeLimits().listBytes(Sink.REPLIES);
    }

    public void configure(Options options) {
        coordinator.state().configure(options);
    }

    /** {@code done} must reply. */
    public void solve(Options options, Consumer<Solution> done) {
        beginAttempt();
        holdTriggers();
        coordinator.solves().command(options, done, this::fail);
    }

    /** Cancels any triggered solve. None starts until the reply. */
    public void holdTriggers() {
        coordinator.solves().holdTriggers();
    }

    /** Cancels any job that moves the window. */
    public void stopWindow() {
        coordinator.windowExpiry().cancel();
    }

    /** Forgets the model's options and its solution. */
    public void forgetModel() {
        coordinator.solves().withdraw();
        coordinator.inferences().clear();
        coordinator.windowExpiry().cancel();
        coordinator.state().forget();
    }

    /** Starts a reply. */
    public Reply ok() {
        return Replies.ok(queued.id(), model());
    }

    /** Starts a reply that comes from this solution. */
    public Reply ok(LatestSolution solution) {
        Reply reply = ok();
        reply.setVersion(solution.version());
        return reply;
    }

    /** Ends the command. */
    public void reply(Reply reply) {
        coordinator.finish(action, reply);
    }

    public void fail(@Nullable String error) {
        reply(Replies.error(queued.id(), model(), error));
    }

    /** Replies with what a job gives, or with why it failed. */
    public void replyFromJob(RunningJobs.Work<Reply> work) {
        beginAttempt();
        start(work, this::reply, failure -> fail(failure.message()));
    }

    /** For work that must not stop halfway: the command is carried out again while it could succeed. {@code done} must reply. */
    public <T> void runUntilDone(RunningJobs.Work<T> work, Consumer<T> done) {
        start(work, done, failure -> {
            if (failure.retriable()) {
                coordinator.retryAt(context.now() + RETRY_PAUSE_MILLIS);
            } else {
                fail(failure.message());
            }
        });
    }

    private <T> void start(RunningJobs.Work<T> work, Consumer<T> done, Consumer<RunningJobs.Failure> failed) {
        context.jobs()
                .start(
                        model(),
                        context.now(),
                        work,
                        done.andThen(result -> coordinator.advance()),
                        failed.andThen(why -> coordinator.advance()));
    }

    private void beginAttempt() {
        if (!context.mayBegin(coordinator.attempts(), queued.id())) {
            throw new SolveException(Attempts.refusal("this command"));
        }
    }
}
