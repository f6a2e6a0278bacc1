package io.lensq.internal.topology.shard;

import static java.util.Objects.requireNonNull;

import io.lensq.client.internal.MalformedRecordException;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.shard.MergeBudget;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.shard.Shard;
import io.lensq.internal.shard.ShardMemory;
import io.lensq.internal.store.Blob;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToCoordinator.Answer;
import io.lensq.internal.topology.message.ToCoordinator.Notice;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.Fragments;
import io.lensq.internal.topology.task.Heartbeat;
import io.lensq.internal.topology.task.HeldMessages;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.StreamsStore;
import io.lensq.internal.topology.task.TopicContext;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Shard}. Questions come on the same partition as updates, and so see every update sent before them. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
public final class ShardProcessor implements Processor<byte[], byte[], Object, byte[]> {
    public static final String NAME = "lensq-shard";
    public static final String TREES_STORE = "lensq-trees";
    public static final String JOURNAL_STORE = "lensq-journal";

    /** Streams does not tell a processor which others share its transaction. */
    private static final ThreadLocal<SharedTransaction> ON_THREAD =
            ThreadLocal.withInitial(() -> new SharedTransaction(System::nanoTime));

    private final TopicContext topicContext;
    private final int journalLimit;
    private Outbox outbox;
    private ByteStore trees;
    private Shard shard;
    private int number;
    private HeldMessages held;
    private SharedTransaction transaction;
    private @Nullable Heartbeat heartbeat;

    public ShardProcessor(TopicContext topicContext, int journalLimit) {
        this.topicContext = topicContext;
        this.journalLimit = journalLimit;
    }

    @Override
    public void init(ProcessorContext<Object, byte[]> context) {
        outbox = new Outbox(topicContext, NAME, context);
        trees = new StreamsStore(context.getStateStore(TREES_STORE));
        transaction = ON_THREAD.get();
        transaction.join(this);
        shard = new Shard(
                trees,
                new StreamsStore(context.getStateStore(JOURNAL_STORE)),
                new MergeBudget(journalLimit, transaction::shards, System::nanoTime, transaction::isLate),
                ShardMemory.shareOfHeap(topicContext.placement().shards()));
        held = new HeldMessages(trees);
        number = context.taskId().partition();
        heartbeat =
                new Heartbeat(context, () -> outbox.send(number, new ToShard.ReleasePins("", List.of())), this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        requireNonNull(heartbeat).consumed();
        transaction.beforeRecord();
        byte[] whole = Fragments.join(trees, record.value());
        if (whole == null) {
            return;
        }
        ToShard message = ToShard.read(whole);
        if (held.holds(message.model()) || !actOn(message)) {
            holdOrRefuse(message);
        }
    }

    @Override
    public void close() {
        // Streams also closes a processor whose init failed or never ran.
        if (transaction != null) {
            transaction.leave(this);
        }
        if (heartbeat != null) {
            heartbeat.stop();
        }
    }

    private long tick(long now) {
        transaction.beforeTick(this);
        held.replay(message -> actOn(ToShard.read(message)));
        shard.takeChanged().forEach((model, updates) -> outbox.send(new Notice(model, number, updates)));
        shard.runMaintenance();
        if (transaction.isLate()) {
            outbox.commitSoon();
        }
        return shard.needsMaintenance() || held.hasMoreToReplay() ? now : Heartbeat.NEVER;
    }

    /** Returns false, having changed nothing, if that takes a later release. */
    private boolean actOn(ToShard message) {
        if (shard.isUnreadable(message.model())) {
            return false;
        }
        if (message instanceof ToShard.Change change) {
            shard.append(change.model(), change.change(), change.version());
        } else if (message instanceof ToShard.Changes changes) {
            shard.append(changes.model(), changes.changes(), changes.version());
        } else if (message instanceof ToShard.RiskyIncrement increment) {
            addOrRefuse(increment);
        } else if (message instanceof ToShard.Ask ask) {
            answer(ask);
        } else if (message instanceof ToShard.Vectors vectors) {
            shard.scans().open(vectors.model()).receive(vectors.first(), vectors.piece());
        } else if (message instanceof ToShard.ReleasePins release) {
            shard.open(release.model()).releasePinsExcept(release.kept());
        } else if (message instanceof ToShard.Commit) {
            outbox.commitSoon();
        } else if (message instanceof ToShard.SetWindow window) {
            shard.setWindow(window.model(), window.millis());
        } else {
            return false;
        }
        return true;
    }

    /** Someone waits for the answer to a question, and an answer that left out held updates would be wrong. */
    private void holdOrRefuse(ToShard message) {
        if (message instanceof ToShard.Ask ask) {
            refuse(ask.model(), ask.job());
        } else if (message instanceof ToShard.UnknownAsk ask) {
            refuse(ask.model(), ask.job());
        } else {
            held.add(message.model(), message.toBytes());
        }
    }

    private void refuse(String model, long job) {
        outbox.send(
                new ToCoordinator.Refusal(
                        model,
                        job,
                        "This needs a later release of lensq than shard " + number
                                + " runs, or than it ran until a moment ago. Upgrade every instance, and try again. No update is lost."));
        outbox.commitSoon();
    }

    private void addOrRefuse(ToShard.RiskyIncrement increment) {
        if (shard.read(increment.model()).overflows(RowChange.read(new ByteReader(increment.change())))) {
            String reason =
                    "Adding this would take a stored value above 1e100 in size, which is the limit; rescale it.";
            outbox.deadLetter(increment.received(), new MalformedRecordException(reason));
        } else {
            shard.append(increment.model(), increment.change(), increment.version());
        }
    }

    private void answer(ToShard.Ask ask) {
        byte[] answer = new ShardAnswers(shard, ask.model()).answer(ask.question());
        // The coordinator's count must be current before it acts on either answer.
        if (ask.question() instanceof Question.TakeCensus || ask.question() instanceof Question.Drop) {
            outbox.send(new Notice(ask.model(), number, shard.updates(ask.model())));
        }
        List<byte[]> pieces = Blob.pieces(answer);
        for (int i = 0; i < pieces.size(); i++) {
            outbox.send(new Answer(ask.model(), ask.job(), number, i == pieces.size() - 1, pieces.get(i)));
        }
        outbox.commitSoon();
    }
}
