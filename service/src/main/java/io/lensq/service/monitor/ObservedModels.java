package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.common.Text;
import io.lensq.connection.kafka.DeadLetterSummary;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The application's models and latest dead letters, as its topics tell of them. Thread-safe. */
public final class ObservedModels {
    static final int DEAD_LETTERS = 10;

    /** Past so many solved models less is kept of each, so that ten thousand take tens of megabytes. */
    static final int MODELS_IN_FULL = 200;

    private final StoredDefinitions definitions = new StoredDefinitions();

    // Apart, because the two topics that feed them are read in no particular order.
    private final Set<String> existing = new HashSet<>();
    private final Map<String, Summary> solved = new HashMap<>();
    private final Map<String, Progress> solving = new HashMap<>();
    private final List<DeadLetterSummary> deadLetters = new ArrayList<>();

    /** A solve reports every few seconds. One that has been silent for this long ended with its process. */
    private static final Duration PROGRESS_LIFE = Duration.ofMinutes(1);

    private record Progress(String text, Instant at) {}

    /** What a long solve of the model is doing, if one runs. */
    public synchronized Optional<String> progress(String model, Instant now) {
        return Optional.ofNullable(solving.get(model))
                .filter(progress -> progress.at.plus(PROGRESS_LIFE).isAfter(now))
                .map(Progress::text);
    }

    synchronized void progressed(String model, String text, Instant at) {
        if (text.isEmpty()) {
            solving.remove(model);
        } else {
            solving.put(model, new Progress(Text.shortened(text, 100), at));
        }
    }

    public StoredDefinitions definitions() {
        return definitions;
    }

    /** Every model's name, in order. */
    public synchronized List<String> models() {
        Set<String> names = new TreeSet<>(existing);
        names.addAll(solved.keySet());
        return List.copyOf(names);
    }

    public synchronized Optional<Summary> summary(String model) {
        return Optional.ofNullable(solved.get(model));
    }

    public synchronized List<Summary> summaries() {
        return List.copyOf(solved.values());
    }

    /** Newest first. */
    public synchronized List<DeadLetterSummary> deadLetters() {
        return List.copyOf(deadLetters);
    }

    synchronized void created(String model) {
        existing.add(model);
    }

    synchronized void dropped(String model) {
        existing.remove(model);
        definitions.dropped(model);
        solving.remove(model);
    }

    /** For one thread. It ranks the coefficients outside the lock, which requests wait for. */
    void solved(Solution solution) {
        Summary summary = Summary.of(solution, summary(solution.getModel()).orElse(null), detail());
        synchronized (this) {
            solved.put(solution.getModel(), summary);
        }
    }

    private synchronized Summary.Detail detail() {
        return solved.size() <= MODELS_IN_FULL ? Summary.Detail.FULL : Summary.Detail.BRIEF;
    }

    synchronized void withdrawn(String model) {
        solved.remove(model);
    }

    synchronized void deadLettered(DeadLetterSummary letter) {
        deadLetters.add(0, letter);
        deadLetters.sort(Comparator.comparing(DeadLetterSummary::at).reversed());
        if (deadLetters.size() > DEAD_LETTERS) {
            deadLetters.remove(DEAD_LETTERS);
        }
    }
}
