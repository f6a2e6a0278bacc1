package io.lensq.internal.topology.coordinator;

import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.internal.matrix.PinnedRows;
import io.lensq.internal.matrix.Scalar;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.solve.Implicit;
import io.lensq.internal.solve.Samples;
import io.lensq.internal.solve.SolveException;
import io.lensq.internal.topology.link.Replies;
import io.lensq.internal.topology.link.Sink;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.Request;
import io.lensq.internal.topology.message.ToCoordinator.Notice;
import io.lensq.internal.topology.message.ToCoordinator.Order;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.tree.EntryTree;
import io.lensq.internal.tree.Key;
import io.lensq.internal.tree.ModelPart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Coordinates one model. Its commands are carried out one at a time, in order. A triggered solve runs beside them, so
 * queries do not wait for it, but never beside another solve.
 *
 * <p>Nothing about a job is stored. If the task moves, the command is still at the head of its queue, or the model is
 * still due, and the job simply starts again.
 */
final class Desk {
    static final Key STATES = Key.of('M');

    private static final Logger LOG = LoggerFactory.getLogger(Desk.class);
    private static final int ORDERS_AT_A_TIME = 50;

    private final Office office;
    private final String model;
    private final ModelState state;
    private final OrderQueue orders;
    private boolean listed;
    private @Nullable Job commandJob;
    private boolean commandBarsSolves;
    private @Nullable Job triggeredSolve;
    private @Nullable Job lastSolve;
    private boolean mayHoldStalePins;
    private boolean resuming;

    Desk(Office office, String model, byte @Nullable [] record) {
        this.office = office;
        this.model = model;
        this.listed = record != null;
        this.state = record == null
                ? new ModelState(office.link().placement().shards(), office.now())
                : new ModelState(record);
        this.orders = new OrderQueue(office.store(), model);
    }

    static String noSuchModel(String model) {
        return "There is no model \"" + model + "\". Check the name with `lensq models`, or send it an update first.";
    }

    OrderQueue orders() {
        return orders;
    }

    /** Whether there is nothing to remember. */
    boolean isVacant() {
        return !listed && orders.isEmpty();
    }

    void hear(Notice notice) {
        if (state.hear(notice.shard(), notice.updates())) {
            save();
        }
    }

    /** Carries out queued commands until one has to wait, and few enough at a time for one transaction. */
    void advance() {
        for (int done = 0; commandJob == null; done++) {
            releaseStalePins();
            if (orders.isEmpty() || resuming) {
                return;
            }
            if (done == ORDERS_AT_A_TIME) {
                resuming = true;
                office.jobs().later(() -> {
                    resuming = false;
                    advance();
                });
                return;
            }
            Order order = orders.peek();
            if (order.request() instanceof Request.Solve && triggeredSolve != null) {
                return;
            }
            carryOut(order);
        }
    }

    boolean isDue(long now) {
        return triggeredSolve == null && !commandBarsSolves && state.isDue(now);
    }

    boolean runsTriggeredSolve() {
        return triggeredSolve != null;
    }

    boolean isLarge() {
        return lastSolve != null && lastSolve.isLarge();
    }

    long solvedAt() {
        return state.solvedAt();
    }

    void trigger() {
        triggeredSolve = startSolve(state.options(), false, solution -> triggeredSolve = null, error -> {
            triggeredSolve = null;
            LOG.info("The model {} has no new solution: {}", model, error);
        });
    }

    private void carryOut(Order order) {
        Request request = order.request();
        if (request instanceof Request.Configure configure) {
            configure(order, state.options().with(configure.options()));
        } else if (request instanceof Request.Solve solve) {
            commandBarsSolves = true;
            commandJob = startSolve(
                    state.options().with(solve.options()),
                    true,
                    solution -> succeed(order, reply -> {
                        reply.setVersion(solution.getVersion());
                        reply.setSolution(solution);
                    }),
                    error -> fail(order, error));
        } else if (request instanceof Request.Drop) {
            drop(order);
        } else {
            latest().ifPresentOrElse(
                            solution -> consult(order, solution),
                            () -> fail(
                                    order,
                                    listed
                                            ? "The model \"" + model + "\" has no solution yet. Send solve first."
                                            : noSuchModel(model)));
        }
    }

    private void configure(Order order, Options options) {
        try {
            office.workshop().solver().check(options);
        } catch (SolveException e) {
            fail(order, e.getMessage());
            return;
        }
        Optional<Duration> window = options.find(Option.WINDOW);
        if (!window.equals(state.options().find(Option.WINDOW))) {
            long millis = window.map(Duration::toMillis).orElse(ModelPart.NO_WINDOW);
            office.outbox().broadcast(new ToShard.SetWindow(model, millis));
        }
        state.configure(options);
        save();
        succeed(order, reply -> reply.setOptions(Outputs.options(options)));
    }

    private Job startSolve(Options options, boolean commanded, Consumer<Solution> done, Consumer<String> failed) {
        ModelState.Mark before = state.mark();
        long version = latest().map(StoredSolution::version).orElse(0L) + 1;
        lastSolve = start(
                new SolveWork(office.workshop(), office.link().placement(), options, version, commanded, listed),
                solved -> {
                    publish(solved, options);
                    state.solved(new ModelState.Mark(solved.updates(), before.revision()), office.now());
                    endSolve();
                    done.accept(solved.descriptor());
                },
                failure -> {
                    office.link().observer().solveFailed();
                    if (failure.passing()) {
                        state.postpone(office.now());
                    } else if (!commanded) {
                        state.solved(before, office.now());
                    }
                    endSolve();
                    failed.accept(failure.message());
                });
        return lastSolve;
    }

    private void publish(SolveWork.Solved solved, Options options) {
        long version = solved.descriptor().getVersion();
        StoredSolution stored = StoredSolution.replace(office.store(), model, version, solved.result(), solved.pin());
        office.outbox().publish(Sink.SOLUTIONS, model, solved.descriptor());
        if (options.get(Option.SAMPLES) > 0) {
            Samples samples = solved.samples().apply(stored.weights());
            office.outbox().publish(Sink.SAMPLES, model, Outputs.batch(model, version, samples));
        }
        office.link().observer().solved(solved.took());
    }

    private void endSolve() {
        save();
        mayHoldStalePins = true;
    }

    /** Runs only between commands: a query may still read the rows of a solution that has just been replaced. */
    private void releaseStalePins() {
        if (!mayHoldStalePins) {
            return;
        }
        List<Long> kept = new ArrayList<>();
        latest().ifPresent(solution -> solution.pin().ifPresent(kept::add));
        Optional.ofNullable(triggeredSolve).ifPresent(job -> kept.add(job.id()));
        office.outbox().broadcast(new ToShard.ReleasePins(model, kept));
        mayHoldStalePins = false;
    }

    private void drop(Order order) {
        if (triggeredSolve != null) {
            office.jobs().cancel(triggeredSolve);
            triggeredSolve = null;
        }
        commandBarsSolves = true;
        commandJob = start(
                job -> {
                    office.workshop().barrier().await();
                    return job.askAll(new Question.Drop()).stream().anyMatch(updates -> updates > 0);
                },
                hadUpdates -> {
                    if (hadUpdates || listed) {
                        forget();
                        succeed(order, reply -> {});
                    } else {
                        fail(order, noSuchModel(model));
                    }
                },
                failure -> {
                    if (failure.passing()) {
                        // Some shards may have dropped their rows already, so the only way out is to finish.
                        commandJob = null;
                    } else {
                        fail(order, failure.message());
                    }
                });
    }

    private void forget() {
        StoredSolution.delete(office.store(), model);
        office.store().delete(STATES.name(model).bytes());
        office.outbox().tombstone(Sink.SOLUTIONS, model);
        office.outbox().tombstone(Sink.MODELS, model);
        listed = false;
        state.forget(office.now());
        save();
    }

    /** Answers a query, a sample or a prediction. */
    private void consult(Order order, StoredSolution solution) {
        Reply reply = Replies.ok(order.id(), model);
        reply.setVersion(solution.version());
        boolean implicit = solution.pin().isPresent();
        long seed = ThreadLocalRandom.current().nextLong();
        if (order.request() instanceof Request.Predict predict) {
            Scalar prediction = solution.predict(predict.features());
            reply.setPrediction(Outputs.number(prediction));
            finish(
                    order,
                    Double.isFinite(prediction.abs())
                            ? reply
                            : Replies.error(order.id(), model, "The prediction overflows a double; check the values."));
        } else if (order.request() instanceof Request.Query query && implicit) {
            askShards(
                    order,
                    solution,
                    reply,
                    (x, rows) -> reply.setValues(Outputs.values(query.columns(), x.query(rows, query.columns()))));
        } else if (order.request() instanceof Request.Query query) {
            reply.setValues(Outputs.values(
                    query.columns(), solution.weights().fetch(EntryTree.sortedDistinct(query.columns()))));
            finish(order, reply);
        } else if (order.request() instanceof Request.Sample sample && implicit) {
            askShards(
                    order,
                    solution,
                    reply,
                    (x, rows) -> reply.setSamples(
                            Outputs.batch(model, solution.version(), x.sample(rows, sample.count(), seed))));
        } else if (order.request() instanceof Request.Sample sample) {
            Samples samples = new Samples(solution.weights().draw(sample.count(), seed), List.of());
            reply.setSamples(Outputs.batch(model, solution.version(), samples));
            finish(order, reply);
        }
    }

    private void askShards(Order order, StoredSolution solution, Reply reply, BiConsumer<Implicit, PinnedRows> fill) {
        Implicit x = solution.implicit();
        commandJob = start(
                job -> office.workshop().inReadLane(() -> {
                    fill.accept(
                            x,
                            new ShardedPins(
                                    job,
                                    office.link().placement(),
                                    solution.pin().orElseThrow()));
                    return reply;
                }),
                filled -> finish(order, filled),
                failure -> fail(order, failure.message()));
    }

    private <T> Job start(Jobs.Work<T> work, Consumer<T> done, Consumer<Jobs.Failure> failed) {
        return office.jobs()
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
        commandJob = null;
        commandBarsSolves = false;
    }

    private Optional<StoredSolution> latest() {
        return StoredSolution.find(office.store(), model);
    }

    private void save() {
        if (!listed && state.exists()) {
            office.outbox().announceModel(model);
            listed = true;
        }
        if (listed) {
            office.store().put(STATES.name(model).bytes(), state.toRecord());
        }
    }
}
