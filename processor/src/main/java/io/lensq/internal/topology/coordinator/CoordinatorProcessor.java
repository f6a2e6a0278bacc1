package io.lensq.internal.topology.coordinator;

import static java.util.Objects.requireNonNull;

import io.lensq.internal.store.ByteStore;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.coordinator.job.RunningJobs;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.task.Fragments;
import io.lensq.internal.topology.task.Heartbeat;
import io.lensq.internal.topology.task.HeldMessages;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.StreamsStore;
import io.lensq.internal.topology.task.TopicContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link ModelCoordinator} for each of its models, and brings them their messages and the time. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
public final class CoordinatorProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    public static final String NAME = "lensq-coordinator";
    public static final String STORE = "lensq-desks";

    private static final Duration JOB_POLL_INTERVAL = Duration.ofMillis(1);

    private final TopicContext topicContext;
    private final JobExecutor executor;
    private final Request.Decoder requests;
    /** Models that a later release has stored in a format of its own. */
    private final Set<String> unreadable = new HashSet<>();

    private final Map<String, ModelCoordinator> coordinators = new HashMap<>();
    private CoordinatorContext shared;
    private HeldMessages held;
    private @Nullable Heartbeat heartbeat;
    private @Nullable Cancellable jobPoll;

    public CoordinatorProcessor(TopicContext topicContext, JobExecutor executor, Request.Decoder requests) {
        this.requests = requests;
        this.topicContext = topicContext;
        this.executor = executor;
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        ByteStore store = new StreamsStore(context.getStateStore(STORE));
        Outbox outbox = new Outbox(topicContext, NAME, context);
        RunningJobs jobs =
                new RunningJobs(executor, outbox, topicContext.placement().shards());
        shared = new CoordinatorContext(
                topicContext, executor, requests, store, outbox, jobs, context::currentSystemTimeMs);
        coordinators.clear();
        unreadable.clear();
        held = new HeldMessages(store);
        store.scan(ModelState.STATES.bytes(), (key, record) -> {
            String model = ModelState.STATES.nameIn(key);
            if (ModelState.FORMAT.canRead(record) && !StoredSolution.isUnreadable(store, model)) {
                coordinators.put(model, new ModelCoordinator(shared, model, record));
            } else {
                unreadable.add(model);
            }
            return true;
        });
        store.scan(CommandQueue.QUEUES.bytes(), (key, command) -> {
            coordinator(CommandQueue.QUEUES.nameIn(key)).commands().recover(key);
            return true;
        });
        coordinators.keySet().removeAll(unreadable);
        ToCoordinator toNoJob = new ToCoordinator.Answer("", 0, 0, true, new byte[0]);
        heartbeat = new Heartbeat(context, () -> outbox.send(context.taskId().partition(), toNoJob), this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        requireNonNull(heartbeat).consumed();
        byte[] whole = Fragments.join(shared.store(), record.value());
        if (whole == null) {
            return;
        }
        ToCoordinator message = ToCoordinator.read(whole);
        if (message instanceof ToCoordinator.Response response) {
            shared.jobs().deliver(response);
        } else if (held.holds(message.model()) || !actOn(message)) {
            held.add(message.model(), whole);
        }
    }

    /** Returns false, having changed nothing, if that takes a later release. */
    private boolean actOn(ToCoordinator message) {
        if (unreadable.contains(message.model()) || message instanceof ToCoordinator.Unknown) {
            return false;
        }
        if (message instanceof ToCoordinator.Notice notice) {
            coordinator(notice.model()).state().setUpdates(notice.shard(), notice.updates());
        } else if (message instanceof ToCoordinator.QueuedCommand command) {
            coordinator(command.model()).commands().add(command);
            coordinator(command.model()).advance();
            pollJobs();
        }
        return true;
    }

    @Override
    public void close() {
        // Streams also closes a processor whose init failed or never ran.
        if (heartbeat != null) {
            heartbeat.stop();
            stopPollingJobs();
            shared.jobs().cancelAll();
        }
    }

    private ModelCoordinator coordinator(String model) {
        return coordinators.computeIfAbsent(model, name -> new ModelCoordinator(shared, name, null));
    }

    private long tick(long now) {
        held.replay(message -> actOn(ToCoordinator.read(message)));
        coordinators.values().forEach(ModelCoordinator::advance);
        coordinators.values().removeIf(ModelCoordinator::isUnused);
        triggerDueSolves(now, false, JobExecutor.SMALL_SOLVE_SLOTS);
        triggerDueSolves(now, true, JobExecutor.LARGE_SOLVE_SLOTS);
        WindowExpiry.startDue(
                coordinators.values().stream()
                        .map(ModelCoordinator::windowExpiry)
                        .toList(),
                now);
        pollJobs();
        boolean busy = !shared.jobs().isIdle() || held.hasMoreToReplay();
        return busy
                ? now
                : coordinators.values().stream()
                        .mapToLong(ModelCoordinator::nextTick)
                        .min()
                        .orElse(Heartbeat.NEVER);
    }

    /** The model that has waited longest goes first, and large ones cannot take the slots of small ones. */
    private void triggerDueSolves(long now, boolean large, int slots) {
        List<SolveScheduler> alike = coordinators.values().stream()
                .map(ModelCoordinator::solves)
                .filter(model -> model.isLarge() == large)
                .toList();
        long running = alike.stream().filter(SolveScheduler::isTriggered).count();
        alike.stream()
                .filter(model -> model.isDue(now))
                .sorted(Comparator.comparingLong(SolveScheduler::solvedAt))
                .limit(Math.max(0, slots - running))
                .forEach(SolveScheduler::trigger);
    }

    /** Looks for the workers' questions and outcomes often, but only while there are workers: each punctuation leads to a commit. */
    private void pollJobs() {
        if (jobPoll == null && !shared.jobs().isIdle()) {
            jobPoll = context().schedule(JOB_POLL_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> {
                shared.jobs().failOverdue(now);
                shared.jobs().runPendingActions();
                if (shared.jobs().isIdle()) {
                    stopPollingJobs();
                }
            });
        }
    }

    private void stopPollingJobs() {
        if (jobPoll != null) {
            jobPoll.cancel();
            jobPoll = null;
        }
    }
}
