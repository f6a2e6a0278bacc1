package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.internal.topology.coordinator.job.HeldLargeSlots;
import io.lensq.internal.topology.message.ToShard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TriggersTest extends DriverTest {
    private final Set<String> solved = new HashSet<>();

    @Test
    void largeModelsThatWaitTakeTwoSlotsAndNoneOfASmallOne() throws InterruptedException {
        // As many as there are slots of both kinds. The draws make each large.
        List<String> large = IntStream.range(0, 18).mapToObj(i -> "large" + i).toList();
        for (String model : large) {
            lensq.ok(model, "configure", "'options':{'sampleRows':200001,'solveEvery':'1m'}");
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
            assertThat(askedModels().stream().filter(large::contains).distinct())
                    .hasSize(2);
        }
        awaitSolutionsOf(large);
    }

    @Test
    void aTinyDenseModelDoesNotWaitForLargeOnes() throws InterruptedException {
        for (int i = 0; i < 600; i++) {
            lensq.update("dense", "'row':%d,'values':[1,%d,2,3,4,5,6,7,8,9],'target':%d".formatted(i, i, i));
        }

        try (HeldLargeSlots unused = new HeldLargeSlots(lensq.executor)) {
            assertThat(lensq.solve("dense").getRowCount()).isEqualTo(600);
        }
    }

    @Test
    void afterARestartLargeModelsStillTakeTwoSlots() throws InterruptedException {
        List<String> large = IntStream.range(0, 6).mapToObj(i -> "large" + i).toList();
        for (String model : large) {
            lensq.ok(model, "configure", "'options':{'sampleRows':200001,'solveEvery':'1m'}");
            identity(model, 1);
        }
        lensq.runMaintenance();
        lensq.reviveCoordinator();
        try (HeldLargeSlots unused = new HeldLargeSlots(lensq.executor)) {
            lensq.advance(Duration.ofMinutes(1));
            // Each takes one census to learn that it is large. Only two then start again, and wait for a slot.
            List<String> censuses = new ArrayList<>();
            lensq.runUntil(() -> {
                lensq.advance(Duration.ofMillis(50));
                censuses.addAll(askedModels());
                return censuses.size() >= large.size() + 2;
            });
            lensq.runMaintenance();
            censuses.addAll(askedModels());
            assertThat(censuses).hasSize(large.size() + 2);
        }
        awaitSolutionsOf(large);
    }

    @Test
    void aSolveThatRanOutOfMemoryIsStillOwed() {
        AtomicBoolean full = new AtomicBoolean(true);
        lensq.ok("m", "configure", "'options':{'window':'1h'}");
        lensq.barrier = () -> {
            if (full.getAndSet(false)) {
                throw new OutOfMemoryError("as if the heap were full");
            }
        };
        identity("m", 3);

        awaitSolutionsOf(List.of("m"));

        assertThat(full).isFalse();
    }

    private List<String> askedModels() {
        return lensq.take(TOPICS.shardInbox()).stream()
                .map(record -> ToShard.read(record.value()))
                .filter(message -> message instanceof ToShard.Ask)
                .map(ToShard::model)
                .toList();
    }

    private void awaitSolutionsOf(List<String> models) {
        lensq.runUntil(() -> {
            lensq.advance(Duration.ofMillis(50));
            lensq.take(TOPICS.solutions(), Solution.class).forEach(solution -> solved.add(solution.getModel()));
            return solved.containsAll(models);
        });
    }
}
