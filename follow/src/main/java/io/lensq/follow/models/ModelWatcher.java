package io.lensq.follow.models;

import io.lensq.common.Failure;
import io.lensq.connection.ModelList;
import io.lensq.follow.monitor.ThrottledWarnings;
import java.time.Duration;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;

/** Keeps a running follower's {@link OwnModels} in step with the list of models. */
public final class ModelWatcher implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

    private final OwnModels models;
    private final ThrottledWarnings warnings;
    private final Thread thread;
    private volatile boolean closing;

    /** The list has been read as far as the models know it. Nobody else may use it until this is closed. */
    public ModelWatcher(OwnModels models, ModelList list, ThrottledWarnings warnings) {
        this.models = models;
        this.warnings = warnings;
        this.thread = new Thread(() -> watch(list), "lensq-follow-models");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch(ModelList list) {
        try {
            while (!closing) {
                step(() -> list.poll(models::changed));
            }
            // A model that the last commit has made must be tied to the follower too.
            step(() -> list.read(models::changed));
        } catch (InterruptException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void step(Runnable read) {
        try {
            read.run();
            models.save();
        } catch (Failure | KafkaException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptException("The follower has stopped.");
            }
            warnings.report("models", "A drop of the model may go unnoticed for now: " + e.getMessage());
            Utils.sleep(CLOSE_TIMEOUT.toMillis());
        }
    }

    @Override
    public void close() {
        closing = true;
        try {
            thread.join(CLOSE_TIMEOUT.toMillis());
            thread.interrupt();
            thread.join(CLOSE_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
        }
    }
}
