package io.lensq.follow.monitor;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells the operator what went wrong, without repeating it for each of a million records. Thread-safe. */
public final class ThrottledWarnings {
    private static final Duration QUIET = Duration.ofMinutes(1);

    private record Told(String text, long nanos) {}

    private final Consumer<String> log;
    private final Map<String, Told> latest = new LinkedHashMap<>();
    private final Set<String> noted = ConcurrentHashMap.newKeySet();

    public ThrottledWarnings(Consumer<String> log) {
        this.log = log;
    }

    /** Logs the text and shows it on the page, unless one of its kind came within the last minute. */
    public synchronized void report(String kind, String text) {
        Told before = latest.get(kind);
        long now = System.nanoTime();
        if (before == null || now - before.nanos > QUIET.toNanos()) {
            latest.put(kind, new Told(text, now));
            log.accept(text);
        }
    }

    /** Logs the text and shows it on the page, the first time that its kind comes. */
    public void reportOnce(String kind, Supplier<String> text) {
        if (!noted.contains(kind) && noted.add(kind)) {
            report(kind, text.get());
        }
    }

    /** Shows on the page what the caller logs itself. */
    public synchronized void show(String kind, String text) {
        latest.put(kind, new Told(text, System.nanoTime()));
    }

    /** Logs something that is ordinary, the first time that it happens. */
    public void noteOnce(String kind, Supplier<String> text) {
        if (!noted.contains(kind) && noted.add(kind)) {
            log.accept(text.get());
        }
    }

    public synchronized void withdraw(String kind) {
        latest.remove(kind);
    }

    public synchronized List<String> latest() {
        return latest.values().stream().map(Told::text).toList();
    }
}
