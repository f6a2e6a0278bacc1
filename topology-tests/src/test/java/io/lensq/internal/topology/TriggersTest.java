package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.internal.topology.coordinator.job.HeldLargeSlots;
import io.lensq.internal.topology.message.ToShard;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TriggersTest extends DriverTest {
    private final Set<String> solved = new HashSet<>();

    @Test
    void largeModelsThatWaitTakeTwoPlacesAndNoneOfASmallOne() throws InterruptedException {
        // As many as there are places of both kinds. The draws make each large.
        List<String> large = IntStream.range(0, 18).mapToObj(i -> "large" + i).toList();
        for (String model : large) {
            lensq.ok(model, "configure", "'options':{'sampleRows':2000,'solveEvery':'1m'}");
            identity(model, 1);
            lensq.solve(model);
            identity(model, 2);
        }
        lensq.runMaintenance();
        lensq.take(TOPICS.solutions());
        lensq.take(TOPICS.shardInbox());

        try (HeldLargeSlots unused = new HeldLargeSlots(lensq.executor)) {
            lensq.advance(Duration.ofMinutes(1));
            identity("small", 3);
            lensq.runMaintenance();
            lensq.advance(Duration.ofSeconds(10));
            awaitSolutionsOf(List.of("small"));

            assertThat(solved).containsExactly("small");
            assertThat(lensq.take(TOPICS.shardInbox()).stream()
                            .map(record -> ToShard.read(record.value()))
                            .filter(message -> message instanceof ToShard.Ask)
                            .map(ToShard::model)
                            .filter(large::contains)
                            .distinct())
                    .hasSizeLessThanOrEqualTo(2);
        }
        awaitSolutionsOf(large);
    }

    private void awaitSolutionsOf(List<String> models) {
        lensq.runUntil(() -> {
            lensq.advance(Duration.ofMillis(50));
            lensq.take(TOPICS.solutions(), Solution.class).forEach(solution -> solved.add(solution.getModel()));
            return solved.containsAll(models);
        });
    }
}
