package io.lensq.cli.terminal;

import io.lensq.client.internal.json.Json;
import io.lensq.common.Text;
import java.io.PrintWriter;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Model.CommandSpec;

/** A command's two streams: results on one, notes on the other. No control character gets through to either. */
public final class Terminal {
    private static final String ESCAPE = "\033[";

    private static final long LIVE_PROGRESS_NANOS = 500_000_000L;
    private static final long LOGGED_PROGRESS_NANOS = 10_000_000_000L;

    private final PrintWriter out;
    private final PrintWriter err;
    private long progressAt = System.nanoTime();
    private boolean progressShown;

    public Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static Terminal of(CommandSpec command) {
        return new Terminal(
                command.commandLine().getOut(), command.commandLine().getErr());
    }

    /** Whether a person is watching the results; the launcher finds that out. */
    public boolean isLive() {
        return Boolean.getBoolean("lensq.stdout.terminal");
    }

    public void print(String line) {
        clearProgress();
        out.println(Text.safe(line));
    }

    public void print(List<String> lines) {
        lines.forEach(this::print);
    }

    // The escapes of Text.safe are JSON's own, so the line still means the same.
    public void print(SpecificRecord record) {
        print(Json.write(record));
    }

    public void print(JsonLine line) {
        print(line.toString());
    }

    /** Draws the lines over the last {@code height} lines printed. */
    public void redraw(int height, List<String> lines) {
        // Wrapping is off meanwhile: in a narrow window it would make the lines more than were counted.
        out.print(ESCAPE + "?7l" + (height == 0 ? "" : ESCAPE + height + "F"));
        lines.forEach(line -> out.println(ESCAPE + "2K" + Text.safe(line)));
        out.print(ESCAPE + "J" + ESCAPE + "?7h");
        out.flush();
    }

    /** Results are buffered until this, the next note, or the end of the command. */
    public void flush() {
        out.flush();
    }

    /** Says what a long solve is doing: on one line that is redrawn, or now and then if stderr is no terminal. */
    public void progress(String text) {
        boolean live = Boolean.getBoolean("lensq.stderr.terminal");
        if (System.nanoTime() - progressAt < (live ? LIVE_PROGRESS_NANOS : LOGGED_PROGRESS_NANOS)) {
            return;
        }
        progressAt = System.nanoTime();
        if (live) {
            err.print("\r" + ESCAPE + "K" + Text.safe("Solving: " + text));
            err.flush();
            progressShown = true;
        } else {
            note("Solving: " + text + ".");
        }
    }

    public void clearProgress() {
        if (progressShown) {
            err.print("\r" + ESCAPE + "K");
            err.flush();
            progressShown = false;
        }
    }

    public void note(String line) {
        clearProgress();
        out.flush();
        err.println(Text.safe(line));
        err.flush();
    }
}
