package io.lensq.internal.topology.coordinator;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.options.Option;
import io.lensq.internal.options.Options;
import io.lensq.internal.shard.ModelPart;
import io.lensq.internal.solve.plan.SolveException;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.message.OptionsCodec;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.task.Heartbeat;
import io.lensq.internal.topology.task.Sink;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A model's options, and how far it has moved since it was last solved. Each change is stored at once, under {@code M
 * name}: the format version, the options, and then counts: the number of shards, each one's updates, the revision, the
 * solved mark, and the time of that solve.
 *
 * <p>The options are kept as text, so that those of a later release pass through this one unchanged.
 *
 * <p>The revision counts the changes of the options in its low bits, and has the model's incarnation above them. There
 * earlier releases keep it while the model lives and clear it at a drop, which they would do for no field of its own.
 */
final class ModelState {

    static final Format FORMAT = new Format("model", 1);
    static final Key STATES = Key.of('M');

    private static final Logger LOG = LoggerFactory.getLogger(ModelState.class);

    private static final int CHANGE_BITS = 24;

    /** A point in a model's history. */
    record Mark(long updates, long revision) {}

    private final CoordinatorContext context;
    private final String model;
    private final long[] updatesByShard;
    private Map<String, String> given = Map.of();
    private long revision;
    private Mark solved = new Mark(0, 0);
    private long solvedAt;
    private boolean listed;

    /** Whether the list of models is known to have the incarnation, which an earlier release leaves out. */
    private boolean announced;

    // Parsed once, since every model is asked several times a second whether it is due.
    private long everyMillis;
    private long afterUpdates;
    private boolean windowed;

    /** Without a record, the model does not exist until its first update or configure. */
    ModelState(CoordinatorContext context, String model, byte @Nullable [] record) {
        this.context = context;
        this.model = model;
        if (record == null) {
            updatesByShard = new long[context.topicContext().placement().shards()];
            solvedAt = context.now();
            revision = firstRevision();
        } else {
            ByteReader in = FORMAT.reader(record);
            given = withoutDefaults(OptionsCodec.read(in));
            updatesByShard = new long[in.size()];
            Arrays.setAll(updatesByShard, shard -> in.count());
            revision = in.count();
            solved = new Mark(in.count(), in.count());
            solvedAt = in.count();
            listed = true;
        }
        readTriggers();
    }

    /** Whether the model exists, and so is stored and on the list of models. */
    boolean isListed() {
        return listed;
    }

    /**
     * The model's options with some changed; null restores a default.
     *
     * @throws SolveException if this release does not know one of them. To skip it would solve another problem.
     */
    Options options(Map<String, ? extends @Nullable String> changes) {
        Map<String, @Nullable String> merged = new TreeMap<>(given);
        merged.putAll(changes);
        try {
            return Options.DEFAULTS.with(withoutDefaults(merged));
        } catch (IllegalArgumentException e) {
            throw new SolveException("An option of the model \"" + model + "\" needs a later release of lensq than"
                    + " this instance runs. Upgrade every instance, or unset the option while the later release runs. "
                    + e.getMessage());
        }
    }

    Optional<String> given(String option) {
        return Optional.ofNullable(given.get(option));
    }

    void configure(Options options) {
        String window = Option.WINDOW.name();
        if (!Objects.equals(options.given().get(window), given.get(window))) {
            long millis = options.find(Option.WINDOW).map(Duration::toMillis).orElse(ModelPart.NO_WINDOW);
            context.outbox().broadcast(new ToShard.SetWindow(model, millis));
        }
        if (changes() == 0 || !options.given().equals(given)) {
            given = options.given();
            // The count starts again before it would carry into the incarnation.
            revision = (incarnation() << CHANGE_BITS) + changes() % ((1L << CHANGE_BITS) - 1) + 1;
            announced = false;
            readTriggers();
            save();
        }
        if (!announced) {
            announce("");
        }
    }

    void setUpdates(int shard, long updates) {
        if (updatesByShard[shard] != updates) {
            updatesByShard[shard] = updates;
            save();
        }
    }

    Mark mark() {
        long updates = 0;
        for (long count : updatesByShard) {
            updates += count;
        }
        return new Mark(updates, revision);
    }

    void solved(Mark mark) {
        solved = mark;
        solvedAt = context.now();
        save();
    }

    /** Puts off the next periodic solve, which stays owed. */
    void postpone() {
        solved(solved);
    }

    boolean hasWindow() {
        return windowed;
    }

    /** Whether nothing has changed since the last solve. */
    boolean isSolved() {
        return mark().equals(solved);
    }

    long solvedAt() {
        return solvedAt;
    }

    /** When a trigger fires. However many have, one solve answers them all. */
    long dueAt() {
        Mark mark = mark();
        if (mark.updates == 0 || mark.equals(solved)) {
            return Heartbeat.NEVER;
        }
        if (mark.updates - solved.updates >= afterUpdates) {
            return 0;
        }
        return everyMillis == Long.MAX_VALUE ? Heartbeat.NEVER : solvedAt + everyMillis;
    }

    /** Starts afresh after a drop. The counts stay: they are zero unless updates have come since. */
    void forget() {
        context.store().delete(STATES.name(model).bytes());
        context.outbox().tombstone(Sink.MODELS, model);
        listed = false;
        given = Map.of();
        revision = firstRevision();
        readTriggers();
        solved(new Mark(0, 0));
    }

    /** Puts the model on the list of models, with what its solve is doing, if anything. */
    void announce(String progress) {
        context.outbox().listModel(model, new ModelRecord(progress, given, OptionalLong.of(incarnation())));
        announced = true;
    }

    /** 0 for a model that an earlier release made. */
    private long incarnation() {
        return revision >>> CHANGE_BITS;
    }

    private long changes() {
        return revision & ((1L << CHANGE_BITS) - 1);
    }

    private static long firstRevision() {
        return ThreadLocalRandom.current().nextLong(1, 1L << (Long.SIZE - 2 - CHANGE_BITS)) << CHANGE_BITS;
    }

    private static Map<String, String> withoutDefaults(Map<String, @Nullable String> options) {
        Map<String, String> set = new TreeMap<>();
        options.forEach((name, text) -> {
            if (text != null) {
                set.put(name, text);
            }
        });
        return set;
    }

    private void readTriggers() {
        try {
            Options options = options(Map.of());
            everyMillis =
                    options.find(Option.SOLVE_EVERY).map(Duration::toMillis).orElse(Long.MAX_VALUE);
            afterUpdates = options.find(Option.SOLVE_AFTER).orElse(Long.MAX_VALUE);
            windowed = options.find(Option.WINDOW).isPresent();
        } catch (SolveException e) {
            LOG.warn("The model {} gets no new solution here. {}", model, e.getMessage());
            everyMillis = Long.MAX_VALUE;
            afterUpdates = Long.MAX_VALUE;
        }
    }

    private void save() {
        if (!listed && (changes() > 0 || mark().updates > 0)) {
            announce("");
            listed = true;
        }
        if (listed) {
            context.store().put(STATES.name(model).bytes(), toRecord());
        }
    }

    private byte[] toRecord() {
        ByteWriter out = OptionsCodec.write(FORMAT.writer(), given);
        out.count(updatesByShard.length);
        Arrays.stream(updatesByShard).forEach(out::count);
        return out.count(revision)
                .count(solved.updates)
                .count(solved.revision)
                .count(solvedAt)
                .toArray();
    }
}
