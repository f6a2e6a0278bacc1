package io.lensq.internal.topology.coordinator;

import io.lensq.internal.topology.link.Fragments;
import io.lensq.internal.topology.link.Heartbeat;
import io.lensq.internal.topology.link.Link;
import io.lensq.internal.topology.link.Outbox;
import io.lensq.internal.topology.link.StreamsStore;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.tree.ByteStore;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link Desk} for each of its models, and brings them their messages and the time. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
public final class CoordinatorProcessor extends ContextualProcessor<byte[], byte[], Object, byte[]> {
    public static final String NAME = "lensq-coordinator";
    public static final String STORE = "lensq-desks";

    private static final Duration MAIL_INTERVAL = Duration.ofMillis(1);

    private final Link link;
    private final Workshop workshop;
    private final Map<String, Desk> desks = new HashMap<>();
    private Office office;
    private @Nullable Heartbeat heartbeat;
    private @Nullable Cancellable mailRound;

    public CoordinatorProcessor(Link link, Workshop workshop) {
        this.link = link;
        this.workshop = workshop;
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        super.init(context);
        ByteStore store = new StreamsStore(context.getStateStore(STORE));
        Outbox outbox = new Outbox(link, NAME, context);
        Jobs jobs = new Jobs(workshop, outbox, link.placement().shards());
        office = new Office(link, workshop, store, outbox, jobs, context::currentSystemTimeMs);
        desks.clear();
        store.scan(ModelState.STATES.bytes(), (key, record) -> {
            String model = ModelState.STATES.nameIn(key);
            desks.put(model, new Desk(office, model, record));
            return true;
        });
        store.scan(OrderQueue.QUEUES.bytes(), (key, order) -> {
            desk(OrderQueue.QUEUES.nameIn(key)).orders().recover(key);
            return true;
        });
        heartbeat = new Heartbeat(context, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        byte[] whole = Fragments.join(office.store(), record.value());
        if (whole == null) {
            return;
        }
        ToCoordinator message = ToCoordinator.read(whole);
        if (message instanceof ToCoordinator.Answer answer) {
            office.jobs().deliver(answer);
        } else if (message instanceof ToCoordinator.Notice notice) {
            desk(notice.model()).state().hear(notice.shard(), notice.updates());
        } else if (message instanceof ToCoordinator.Order order) {
            desk(order.model()).orders().add(order);
            desk(order.model()).advance();
            watchMailbox();
        }
    }

    @Override
    public void close() {
        // Streams also closes a processor whose init failed or never ran.
        if (heartbeat != null) {
            heartbeat.stop();
            stopWatchingMailbox();
            office.jobs().cancelAll();
        }
    }

    private Desk desk(String model) {
        return desks.computeIfAbsent(model, name -> new Desk(office, name, null));
    }

    private void tick(long now) {
        desks.values().forEach(Desk::advance);
        desks.values().removeIf(Desk::isVacant);
        triggerDueSolves(now, false, Workshop.SMALL_PLACES);
        triggerDueSolves(now, true, Workshop.LARGE_PLACES);
        watchMailbox();
    }

    /** The model that has waited longest goes first, and large ones cannot take the places of small ones. */
    private void triggerDueSolves(long now, boolean large, int places) {
        List<Solves> alike = desks.values().stream()
                .map(Desk::solves)
                .filter(model -> model.isLarge() == large)
                .toList();
        long running = alike.stream().filter(Solves::isTriggered).count();
        alike.stream()
                .filter(model -> model.isDue(now))
                .sorted(Comparator.comparingLong(Solves::solvedAt))
                .limit(Math.max(0, places - running))
                .forEach(Solves::trigger);
    }

    /** Looks for the workers' mail often, but only while there are workers: each punctuation leads to a commit. */
    private void watchMailbox() {
        if (mailRound == null && !office.jobs().isIdle()) {
            mailRound = context().schedule(MAIL_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> {
                office.jobs().failOverdue(now);
                office.jobs().emptyMailbox();
                if (office.jobs().isIdle()) {
                    stopWatchingMailbox();
                }
            });
        }
    }

    private void stopWatchingMailbox() {
        if (mailRound != null) {
            mailRound.cancel();
            mailRound = null;
        }
    }
}
