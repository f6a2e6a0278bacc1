package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.client.Commands;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.common.Label;
import io.lensq.common.Scalar;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.matrix.SparseVector;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.command.CommandTable;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.shard.ShardProcessor;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.TopicContext;
import java.io.File;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Streams revives a task by closing its processor and calling init again. It cancels no schedule in between. */
class RevivalTest {
    private final TopicContext topicContext =
            new TopicContext(Driver.TOPICS, new Placement(1), Wire.of(Encoding.JSON, Map.of()), Observer.NONE);
    private MockProcessorContext<Object, byte[]> context;

    @BeforeEach
    void openStores(@TempDir File stateDir) {
        context = new MockProcessorContext<>(new Properties(), new TaskId(0, 0), stateDir);
        context.setCurrentSystemTimeMs(0);
        for (String name : Wiring.LOGGED_STORES) {
            StateStore store = Stores.keyValueStoreBuilder(
                            Stores.inMemoryKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                    .withLoggingDisabled()
                    .build();
            store.init(context.getStateStoreContext(), store);
            context.addStateStore(store);
        }
    }

    @Test
    void aShardLeavesNoScheduleOfItsFormerLife() {
        ShardProcessor shard = new ShardProcessor(topicContext, 100);
        for (int life = 0; life < 2; life++) {
            shard.init(context);
            assertThat(liveSchedules()).isOne();

            shard.close();
            assertThat(liveSchedules()).isZero();
        }
    }

    @Test
    void aCoordinatorLeavesNoScheduleOfItsFormerLife() {
        try (JobExecutor executor = new JobExecutor(new Solver(1 << 20), () -> {}, Driver.TIMEOUT)) {
            CoordinatorProcessor coordinator = new CoordinatorProcessor(topicContext, executor, CommandTable::decode);
            for (int life = 0; life < 2; life++) {
                coordinator.init(context);
                byte[] order = new ToCoordinator.QueuedCommand(
                                "m", "c" + life, CommandTable.encode(Commands.solve("m")))
                        .toBytes();
                coordinator.process(new Record<>(null, order, 0));
                assertThat(liveSchedules())
                        .as("the heartbeat and the poll for jobs")
                        .isEqualTo(2);

                coordinator.close();
                assertThat(liveSchedules()).isZero();
            }
        }
    }

    /** Such a task commits no offset, so nothing would fence it if it had been given to another instance. */
    @Test
    void aShardThatHasConsumedNothingOnlySendsItselfARecord() {
        ShardProcessor shard = new ShardProcessor(topicContext, 100);
        shard.init(context);
        RowChange change = new RowChange(Label.of(0), RowChange.Op.SET, 0, SparseVector.EMPTY, Scalar.ZERO);
        shard.process(new Record<>(
                null, new ToShard.Change("m", change.write(new ByteWriter()).toArray(), 1).toBytes(), 0));
        shard.close();
        shard.init(context);
        KeyValueStore<Bytes, byte[]> trees = context.getStateStore(ShardProcessor.TREES_STORE);

        tickTwentyTimes();
        assertThat(trees.approximateNumEntries()).isZero();
        assertThat(context.forwarded()).hasSize(1);

        shard.process(new Record<>(null, context.forwarded().get(0).record().value(), 0));
        tickTwentyTimes();
        assertThat(trees.approximateNumEntries()).as("the merged journal").isPositive();
        shard.close();
    }

    private void tickTwentyTimes() {
        for (int tick = 0; tick < 20; tick++) {
            context.scheduledPunctuators().stream()
                    .filter(schedule -> !schedule.cancelled())
                    .forEach(schedule -> schedule.getPunctuator().punctuate(10_000));
        }
    }

    private long liveSchedules() {
        return context.scheduledPunctuators().stream()
                .filter(schedule -> !schedule.cancelled())
                .count();
    }
}
