package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.SolveException;
import io.lensq.internal.topology.link.Replies;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.Order;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one model's commands, one at a time and in order. A triggered solve runs beside them, so queries do not
 * wait for it, but never beside another solve.
 *
 * <p>Nothing about a job is stored. If the task moves, the command is still at the head of its queue, or the model is
 * still due, and the job simply starts again.
 */
final class Desk {
    private static final int ORDERS_AT_A_TIME = 50;

    private final Office office;
    private final String model;
    private final ModelState state;
    private final OrderQueue orders;
    private final Solves solves;

    /** Whether the queue stands still until a job ends, or until the next transaction. */
    private boolean waiting;

    Desk(Office office, String model, byte @Nullable [] record) {
        this.office = office;
        this.model = model;
        this.state = new ModelState(office, model, record);
        this.orders = new OrderQueue(office.store(), model);
        this.solves = new Solves(office, model, state, () -> advance());
    }

    static String noSuchModel(String model) {
        return "There is no model \"" + model + "\". Check the name with `lensq models`, or send it an update first.";
    }

    ModelState state() {
        return state;
    }

    OrderQueue orders() {
        return orders;
    }

    Solves solves() {
        return solves;
    }

    /** Whether there is nothing to remember. */
    boolean isVacant() {
        return !state.isListed() && orders.isEmpty();
    }

    /** Carries out queued commands until one has to wait, and few enough at a time for one transaction. */
    void advance() {
        for (int done = 0; !waiting; done++) {
            solves.releaseStalePins();
            if (orders.isEmpty()) {
                return;
            }
            if (done == ORDERS_AT_A_TIME) {
                waiting = true;
                office.jobs().later(() -> {
                    waiting = false;
                    advance();
                });
                return;
            }
            Order order = orders.peek();
            if (order.request() instanceof Request.Solve && solves.isTriggered()) {
                return;
            }
            try {
                carryOut(order);
            } catch (SolveException e) {
                fail(order, e.getMessage());
            }
        }
    }

    /** Throws {@link SolveException}, before it has changed anything, if the command must be refused. */
    private void carryOut(Order order) {
        Request request = order.request();
        if (request instanceof Request.Configure configure) {
            configure(order, state.options(configure.options()));
        } else if (request instanceof Request.Solve solve) {
            solve(order, state.options(solve.options()));
        } else if (request instanceof Request.Drop) {
            drop(order);
        } else {
            consult(order, solves.latest().orElseThrow(this::noSolution));
        }
    }

    private void configure(Order order, Options options) {
        office.workshop().solver().check(options);
        state.configure(options);
        succeed(order, reply -> reply.setOptions(Outputs.options(options)));
    }

    private void solve(Order order, Options options) {
        waiting = true;
        solves.holdTriggers();
        solves.command(
                options,
                solution -> succeed(order, reply -> {
                    reply.setVersion(solution.getVersion());
                    reply.setSolution(solution);
                }),
                error -> fail(order, error));
    }

    private void drop(Order order) {
        solves.holdTriggers();
        await(
                job -> {
                    office.workshop().barrier().await();
                    return job.askAll(new Question.Drop()).stream().anyMatch(updates -> updates > 0);
                },
                hadUpdates -> {
                    if (hadUpdates || state.isListed()) {
                        solves.withdraw();
                        state.forget();
                        succeed(order, reply -> {});
                    } else {
                        fail(order, noSuchModel(model));
                    }
                },
                failure -> {
                    if (failure.passing()) {
                        // Some shards may have dropped their rows already, so the only way out is to finish.
                        waiting = false;
                    } else {
                        fail(order, failure.message());
                    }
                });
    }

    private void consult(Order order, StoredSolution solution) {
        Consultation consultation = new Consultation(order, solution);
        if (consultation.needsShards()) {
            await(
                    consultation.fromShards(office.workshop(), office.link().placement()),
                    reply -> finish(order, reply),
                    failure -> fail(order, failure.message()));
        } else {
            finish(order, consultation.fromStore());
        }
    }

    private SolveException noSolution() {
        return new SolveException(
                state.isListed()
                        ? "The model \"" + model + "\" has no solution yet. Send solve first."
                        : noSuchModel(model));
    }

    private <T> void await(Jobs.Work<T> work, Consumer<T> done, Consumer<Jobs.Failure> failed) {
        waiting = true;
        office.jobs()
                .start(model, office.now(), work, done.andThen(result -> advance()), failed.andThen(why -> advance()));
    }

    private void succeed(Order order, Consumer<Reply> fill) {
        Reply reply = Replies.ok(order.id(), model);
        fill.accept(reply);
        finish(order, reply);
    }

    private void fail(Order order, @Nullable String error) {
        finish(order, Replies.error(order.id(), model, error));
    }

    private void finish(Order order, Reply reply) {
        office.outbox().reply(order.request().action(), reply);
        orders.remove();
        waiting = false;
        solves.resumeTriggers();
    }
}
