package io.lensq.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.predict.LinearModel;
import io.lensq.client.internal.predict.Link;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class FetchedWeightsTest {
    @Test
    void eachVersionIsFetchedOnceAndTheLastServesUntilTheNextIsWhole() {
        AtomicLong fetches = new AtomicLong();
        Semaphore replies = new Semaphore(1);
        try (FetchedWeights weights = new FetchedWeights(model -> {
            replies.acquireUninterruptibly();
            return LinearModel.of(
                    new LinearModel.Header(model, fetches.incrementAndGet(), 0.0, Link.IDENTITY, List.of(), null),
                    Map.of("x", 2.0));
        })) {
            LinearModel first = weights.whole(incomplete(1)).join();
            assertThat(weights.whole(incomplete(1)).join()).isSameAs(first);
            assertThat(weights.now(incomplete(2))).isSameAs(first);

            replies.release();
            assertThat(weights.whole(incomplete(2)).join().version()).isEqualTo(2);
            assertThat(weights.now(incomplete(2)).version()).isEqualTo(2);
            assertThat(fetches).hasValue(2);
        }
    }

    private static PublishedSolution incomplete(long version) {
        Solution solution = new Solution(
                "m",
                version,
                Instant.EPOCH,
                "fit",
                0L,
                "all",
                1L,
                1L,
                0L,
                1L,
                0L,
                1,
                0.0,
                List.of(),
                0.0,
                Map.of(),
                false,
                Map.of(),
                null,
                0.0,
                0.0,
                List.of());
        Wire wire = Wire.of(Encoding.JSON, Map.of());
        return new PublishedSolution(
                new ConsumerRecord<>("solutions", 0, 0, "m", wire.encode("solutions", solution)), wire);
    }
}
