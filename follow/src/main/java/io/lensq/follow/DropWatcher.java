package io.lensq.follow;

import io.lensq.connection.Application;
import io.lensq.connection.kafka.TopicReader;
import io.lensq.follow.topology.TopologyContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** Notices when one of a running follower's models is dropped. Its next rows would make it again, with no options. */
final class DropWatcher implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final CompletableFuture<Void> onlyModelDropped = new CompletableFuture<>();
    private final TopologyContext shared;
    private final Thread thread;

    DropWatcher(TopologyContext shared, Application application) {
        this.shared = shared;
        TopicReader models = application.cluster().read(application.topics().models());
        this.thread = new Thread(() -> watch(models), "lensq-follow-drops");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch(TopicReader models) {
        try (models) {
            while (true) {
                for (ConsumerRecord<String, byte[]> record : models.poll()) {
                    if (record.value() == null) {
                        dropped(record.key());
                    }
                }
                Thread.sleep(PAUSE.toMillis());
            }
        } catch (InterruptedException | InterruptException closed) {
            Thread.currentThread().interrupt();
        } catch (KafkaException e) {
            if (!thread.isInterrupted()) {
                shared.warnings().report("drops", "A drop of the model would go unnoticed: " + e.getMessage());
            }
        }
    }

    private void dropped(String model) {
        if (model.equals(shared.rules().onlyModel())) {
            onlyModelDropped.complete(null);
        } else if (shared.plan().groupBy() != null
                && model.startsWith(shared.plan().model() + ".")) {
            shared.configured().forget(model);
            shared.warnings()
                    .report(
                            "dropped",
                            model
                                    + " was dropped. Later records of its group make it again, without the earlier rows.");
        }
    }

    /** Never completes under {@code --group-by}. */
    CompletableFuture<Void> onlyModelDropped() {
        return onlyModelDropped;
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
