package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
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
    private final ModelState state;
    private final CommandQueue commands;
    private final SolveScheduler solves;
    private final WindowExpiry windowExpiry;
    private final Attempts attempts;
    private final InferenceCache inferences = new InferenceCache();

    /** Whether the queue stands still until a job ends, or until the next transaction. */
    private boolean waiting;

    private long pausedUntil;

    ModelCoordinator(CoordinatorContext context, String model, byte @Nullable [] record) {
        this.context = context;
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

    Attempts attempts() {
        return attempts;
    }

    InferenceCache inferences() {
        return inferences;
    }

    /** When the model next needs a tick, unless a message comes first. */
    long nextTick() {
        return commands.isEmpty() ? Math.min(solves.dueAt(), windowExpiry.dueAt()) : 0;
    }

    /** Whether there is nothing to remember. */
    boolean isUnused() {
        return !state.isListed() && commands.isEmpty();
    }

    /** Carries out queued commands until one has to wait, and few enough at a time for one transaction. */
    void advance() {
        for (int done = 0; !waiting && context.now() >= pausedUntil; done++) {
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
            Request.Named named = context.requests().decode(command.request());
            if (named.request().waitsForSolve() && solves.isTriggered()) {
                return;
            }
            RunningCommand running = new RunningCommand(context, this, command, named.action());
            waiting = true;
            try {
                named.request().carryOut(running);
            } catch (SolveException e) {
                running.fail(e.getMessage());
            }
        }
    }

    /** Has the command at the head of the queue carried out again. */
    void retryAt(long time) {
        pausedUntil = time;
        waiting = false;
    }

    /** Replies to the command at the head of the queue. */
    void finish(String action, Reply reply) {
        context.outbox().reply(action, reply);
        commands.remove();
        attempts.end();
        waiting = false;
        solves.resumeTriggers();
    }
}
