package io.lensq.files.input;

import io.lensq.features.input.ReadPurpose;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on stderr, drawn only on a terminal and only once a pass has lasted long enough to wait for. */
public final class Progress implements AutoCloseable {
    // The launcher says so: System.console() speaks only for stdin and stdout.
    private static final boolean ON_TERMINAL = Boolean.getBoolean("lensq.stderr.terminal");
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int WIDTH = 78;
    private static final int STEPS = 100;

    private final ReadPurpose pass;
    private final long total;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    public Progress(ReadPurpose pass, long total) {
        this.pass = pass;
        this.total = Math.max(1, total);
    }

    public void reach(long done) {
        if (!ON_TERMINAL) {
            return;
        }
        if (bar == null && System.nanoTime() - start > QUIET_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(pass.name().toLowerCase(Locale.ROOT))
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.stepTo((long) ((double) STEPS * done / total));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
