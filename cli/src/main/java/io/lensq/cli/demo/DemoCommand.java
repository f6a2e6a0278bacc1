package io.lensq.cli.demo;

import io.lensq.cli.client.TemporaryModel;
import io.lensq.cli.terminal.JsonFlag;
import io.lensq.cli.terminal.Terminal;
import io.lensq.internal.options.Option;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lensq demo}. */
@Command(name = "demo", description = "Watch a solution follow a generated stream, for half a minute.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DemoCommand implements Runnable {
    static final Map<String, @Nullable Object> OPTIONS =
            Map.of(Option.INTERCEPT.name(), true, Option.WINDOW.name(), Building.WINDOW_MINUTES + "m");

    private static final Duration PACE = Duration.ofMillis(550);

    @Spec
    private CommandSpec spec;

    @CommandLine.Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the stream. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Mixin
    private JsonFlag json;

    @Override
    public void run() {
        Terminal terminal = Terminal.of(spec);
        terminal.note("Starting a Kafka broker and the lensq topology.");
        TemporaryModel.run(terminal, "building", OPTIONS, temporary -> {
            if (json.isOn()) {
                play(temporary, seed, PACE, frame -> {
                    terminal.print(frame.solution());
                    terminal.flush();
                });
                return;
            }
            terminal.print(List.of(
                    "An invented building reports its power use " + Building.READINGS_PER_MINUTE + " times a minute.",
                    "lensq regresses it on six columns, over a window of " + Building.WINDOW_MINUTES + " minutes.",
                    ""));
            play(temporary, seed, PACE, terminal.isLive() ? new Dashboard(terminal) : new Transcript(terminal));
            terminal.print(List.of("", "Now try a table of your own: lensq fit FILE --target COLUMN"));
        });
    }

    /** Sends a minute of the stream, solves, and shows the result; at most once a {@code pace}. */
    static void play(TemporaryModel temporary, long seed, Duration pace, Consumer<Minute> view) {
        Building building = new Building(temporary.model(), seed);
        // The window goes by the records' timestamps, so the story is the same on a machine of any speed.
        Instant opening = Instant.now().minus(Duration.ofMinutes(Building.MINUTES + 1));
        for (int i = 0; i < Building.MINUTES; i++) {
            long due = System.nanoTime() + pace.toNanos();
            Building.Minute minute = building.next();
            long start = opening.plus(Duration.ofMinutes(i)).toEpochMilli();
            int count = minute.updates().size();
            for (int k = 0; k < count; k++) {
                temporary.client().publisher().send(minute.updates().get(k), start + 60_000L * k / count);
            }
            view.accept(new Minute(minute, temporary.solve()));
            Utils.sleep(Math.max(0, Duration.ofNanos(due - System.nanoTime()).toMillis()));
        }
    }
}
