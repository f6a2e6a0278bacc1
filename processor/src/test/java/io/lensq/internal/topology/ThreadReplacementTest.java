package io.lensq.internal.topology;

import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.common.Failure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class ThreadReplacementTest {
    private final Exception lost = new StreamsException(new KafkaException(new InvalidTxnStateException("aborted")));

    private final List<Failure> stops = new ArrayList<>();
    private long now;
    private final ThreadReplacement handler = new ThreadReplacement(1, stops::add, () -> now);

    @Test
    void aFullDiskStopsTheInstance() {
        assertThat(handler.handle(new StreamsException(new IOException("No space left"))))
                .isEqualTo(SHUTDOWN_CLIENT);
        assertThat(stops.get(0)).hasMessageContaining("No space left");
    }

    @Test
    void lostTransactionsStopItOnlyIfTheyKeepComing() {
        for (int span = 0; span < 3; span++) {
            now += 2 * ThreadReplacement.SPAN.toNanos();
            for (int i = 0; i < ThreadReplacement.MAX_REPLACEMENTS_PER_THREAD; i++) {
                assertThat(handler.handle(lost)).isEqualTo(REPLACE_THREAD);
            }
        }
        assertThat(stops).isEmpty();
        assertThat(handler.handle(lost)).isEqualTo(SHUTDOWN_CLIENT);
    }
}
