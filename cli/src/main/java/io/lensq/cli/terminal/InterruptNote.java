package io.lensq.cli.terminal;

import io.lensq.common.Text;
import java.util.function.Supplier;

/** What to say when Ctrl-C or SIGTERM ends a command. */
public final class InterruptNote {
    private InterruptNote() {}

    /** Does the work. If a signal cuts it short, the note says in what state that leaves it. */
    public static void ifInterrupted(Supplier<String> note, Runnable work) {
        Thread hook = new Thread(() -> System.err.println("\nlensq: Interrupted. " + Text.safe(note.get())));
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            work.run();
        } finally {
            if (!isUnderWay()) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        }
    }

    /** Whether a signal is ending the program, in which case the errors that follow are no news. */
    public static boolean isUnderWay() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }
}
