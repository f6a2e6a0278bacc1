package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import io.lensq.internal.topology.task.Replies;
import io.lensq.internal.topology.task.Sink;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one model's commands, one at a time and in order. A triggered solve runs beside them, so queries do not
 * wait for it, but never beside another solve.
 *
 * <p>Nothing about a job is stored. If the task moves, the command is still at the head of its queue, or the model is
 * still due, and the job simply starts again.
 */
final class ModelCoordinator {

    /** A reply may be a megabyte, so this bounds what one transaction writes. */
    private static final int COMMANDS_PER_TRANSACTION = 50;

    private final CoordinatorContext context;
    private final String model;
    private final ModelState state;
    private final CommandQueue commands;
    private final SolveScheduler solves;
    private final WindowExpiry windowExpiry;
    private final Attempts attempts;
    private final InferenceCache inferences = new InferenceCache();

    /** Whether the queue stands still until a job ends, or until the next transaction. */
    private boolean waiting;

    ModelCoordinator(CoordinatorContext context, String model, byte @Nullable [] record) {
        this.context = context;
        this.model = model;
        this.state = new ModelState(context, model, record);
        this.commands = new CommandQueue(context.store(), model);
        this.solves = new SolveScheduler(context, model, state, () -> advance());
        this.windowExpiry = new WindowExpiry(context, model, state);
        this.attempts = Attempts.ofCommands(context.store(), model);
    }

    static String noSuchModel(String model) {
        return "There is no model \"" + model + "\". Check the name with `lensq models`, or send it an update first.";
    }

    ModelState state() {
        return state;
    }

    CommandQueue commands() {
        return commands;
    }

    SolveScheduler solves() {
        return solves;
    }

    WindowExpiry windowExpiry() {
        return windowExpiry;
    }

    /** Whether there is nothing to remember. */
    boolean isUnused() {
        return !state.isListed() && commands.isEmpty();
    }

    /** Carries out queued commands until one has to wait, and few enough at a time for one transaction. */
    void advance() {
        for (int done = 0; !waiting; done++) {
            solves.releaseStalePins();
            QueuedCommand command = commands.peek().orElse(null);
            if (command == null) {
                return;
            }
            if (done == COMMANDS_PER_TRANSACTION) {
                waiting = true;
                context.jobs().later(() -> {
                    waiting = false;
                    advance();
                });
                return;
            }
            if (command.request() instanceof Request.Solve && solves.isTriggered()) {
                return;
            }
            try {
                carryOut(command);
            } catch (SolveException e) {
                fail(command, e.getMessage());
            }
        }
    }

    /** Throws {@link SolveException}, before it has changed anything, if the command must be refused. */
    private void carryOut(QueuedCommand command) {
        Request request = command.request();
        if (request instanceof Request.Configure configure) {
            configure(command, state.options(configure.options()));
        } else if (request instanceof Request.Solve solve) {
            solve(command, state.options(solve.options()));
        } else if (request instanceof Request.Drop) {
            drop(command);
        } else if (request instanceof Request.Export export) {
            export(command, export);
        } else if (request instanceof Request.Unknown) {
            throw new SolveException(
                    "This command needs a later release of lensq than its model's coordinator runs. Upgrade every instance, and send it again.");
        } else {
            answerFromSolution(command, solves.latest().orElseThrow(this::noSolution));
        }
    }

    private void configure(QueuedCommand command, Options options) {
        context.executor().solver().check(options);
        state.configure(options);
        succeed(command, reply -> reply.setOptions(OutputFields.options(options)));
    }

    private void solve(QueuedCommand command, Options options) {
        beginAttempt(command);
        waiting = true;
        solves.holdTriggers();
        solves.command(
                options,
                solution -> succeed(command, reply -> {
                    reply.setVersion(solution.getVersion());
                    reply.setSolution(solution);
                }),
                error -> fail(command, error));
    }

    private void drop(QueuedCommand command) {
        solves.holdTriggers();
        windowExpiry.cancel();
        await(
                job -> {
                    context.executor().barrier().await();
                    return job.askAll(new Question.Drop()).stream().anyMatch(updates -> updates > 0);
                },
                hadUpdates -> {
                    if (hadUpdates || state.isListed()) {
                        solves.withdraw();
                        inferences.clear();
                        windowExpiry.cancel();
                        state.forget();
                        succeed(command, reply -> {});
                    } else {
                        fail(command, noSuchModel(model));
                    }
                },
                failure -> {
                    if (failure.retriable()) {
                        // Some shards may have dropped their rows already, so the only way out is to finish.
                        waiting = false;
                    } else {
                        fail(command, failure.message());
                    }
                });
    }

    private void export(QueuedCommand command, Request.Export from) {
        ExportJob work = new ExportJob(
                context.executor(),
                context.topicContext().placement(),
                command.id(),
                from,
                state.options(Map.of()),
                state.isListed(),
                context.topicContext().sizeLimits().listBytes(Sink.REPLIES));
        beginAttempt(command);
        await(work, reply -> finish(command, reply), failure -> fail(command, failure.message()));
    }

    private void answerFromSolution(QueuedCommand command, StoredSolution solution) {
        SolutionQuery query = new SolutionQuery(
                command,
                solution,
                inferences,
                context.topicContext().sizeLimits().listBytes(Sink.REPLIES));
        if (query.needsShards()) {
            beginAttempt(command);
            await(
                    query.fromShards(context.executor(), context.topicContext().placement()),
                    reply -> finish(command, reply),
                    failure -> fail(command, failure.message()));
        } else {
            finish(command, query.fromStore());
        }
    }

    private void beginAttempt(QueuedCommand command) {
        if (!context.mayBegin(attempts, command.id())) {
            throw new SolveException(Attempts.refusal("this command"));
        }
    }

    private SolveException noSolution() {
        return new SolveException(
                state.isListed()
                        ? "The model \"" + model + "\" has no solution yet. Send solve first."
                        : noSuchModel(model));
    }

    private <T> void await(RunningJobs.Work<T> work, Consumer<T> done, Consumer<RunningJobs.Failure> failed) {
        waiting = true;
        context.jobs()
                .start(model, context.now(), work, done.andThen(result -> advance()), failed.andThen(why -> advance()));
    }

    private void succeed(QueuedCommand command, Consumer<Reply> fill) {
        Reply reply = Replies.ok(command.id(), model);
        fill.accept(reply);
        finish(command, reply);
    }

    private void fail(QueuedCommand command, @Nullable String error) {
        finish(command, Replies.error(command.id(), model, error));
    }

    private void finish(QueuedCommand command, Reply reply) {
        context.outbox().reply(command.request().action(), reply);
        commands.remove();
        attempts.end();
        waiting = false;
        solves.resumeTriggers();
    }
}
