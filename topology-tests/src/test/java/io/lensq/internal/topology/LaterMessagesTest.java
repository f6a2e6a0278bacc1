package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static io.lensq.internal.topology.DriverTest.assertValues;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.shard.ShardProcessor;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This release beside a later one, which sends what it does not know. */
class LaterMessagesTest extends DriverTest {
    private static final Bytes SHARD_RECORD = Bytes.wrap(Key.of('M').name("m").bytes());

    private static byte[] message(int version, char tag) {
        return new ByteWriter().u8(version).u8(tag).text("m").i64(7).u8('?').toArray();
    }

    @ParameterizedTest
    @CsvSource({"9, c", "1, Z"})
    void anUnknownMessageHoldsItsModelsUpdatesAndNoOthers(int version, char tag) {
        identity("m", 8);
        lensq.pipe(TOPICS.shardInbox(), new TestRecord<>(null, message(version, tag)));
        identity("m", 9);
        identity("other", 5);

        assertValues(lensq.solve("other").getCoefficients(), 5);
        assertThat(lensq.ask("m", "solve", "").getError()).contains("later release", "No update is lost");

        // What the later release does with its own message is here stood for by one that changes nothing.
        Bytes held = lensq.keys(ShardProcessor.TREES_STORE).stream()
                .filter(key -> key.get()[0] == 'H')
                .findFirst()
                .orElseThrow();
        assertThat(lensq.store(ShardProcessor.TREES_STORE).get(held)).endsWith(message(version, tag));
        lensq.store(ShardProcessor.TREES_STORE)
                .put(
                        held,
                        new ByteWriter()
                                .u8(1)
                                .raw(new ToShard.ReleasePins("m", List.of()).toBytes())
                                .toArray());
        lensq.revive(TOPICS.shardInbox());
        lensq.runMaintenance();
        assertValues(lensq.solve("m").getCoefficients(), 9);
    }

    @Test
    void aModelStoredInALaterFormatWaitsWithItsUpdates() {
        identity("m", 8);
        lensq.solve("m");
        byte[] record = lensq.store(ShardProcessor.TREES_STORE).get(SHARD_RECORD);
        lensq.store(ShardProcessor.TREES_STORE).put(SHARD_RECORD, new byte[] {9});
        lensq.revive(TOPICS.shardInbox());
        identity("m", 9);
        lensq.runMaintenance();
        assertThat(lensq.ask("m", "solve", "").getError()).contains("later release");

        lensq.store(ShardProcessor.TREES_STORE).put(SHARD_RECORD, record);
        lensq.revive(TOPICS.shardInbox());
        lensq.runMaintenance();

        assertValues(lensq.solve("m").getCoefficients(), 9);
    }

    @Test
    void anUnknownQuestionIsRefusedAndHoldsNothing() {
        identity("m", 8);
        lensq.pipe(TOPICS.shardInbox(), new TestRecord<>(null, message(1, 'q')));

        assertThat(lensq.take(TOPICS.coordinatorInbox()).stream().map(record -> ToCoordinator.read(record.value())))
                .anyMatch(message -> message instanceof ToCoordinator.Refusal refusal && refusal.job() == 7);
        assertValues(lensq.solve("m").getCoefficients(), 8);
    }

    @Test
    void anUnknownCommandGetsAnErrorReply() {
        identity("m", 8);
        lensq.pipe(
                TOPICS.coordinatorInbox(),
                new TestRecord<>(null, new ToCoordinator.QueuedCommand("m", "c-new", new byte[] {'Z', 1}).toBytes()));

        assertThat(lensq.replyTo("c-new").getError()).contains("later release");
        assertValues(lensq.solve("m").getCoefficients(), 8);
    }

    @Test
    void commandsWaitBehindAnUnknownMessageToTheirCoordinator() {
        identity("m", 8);
        identity("other", 5);
        lensq.pipe(TOPICS.coordinatorInbox(), new TestRecord<>(null, message(9, 'n')));
        String waiting = lensq.send("m", "solve", "");

        assertValues(lensq.solve("other").getCoefficients(), 5);
        lensq.runMaintenance();
        assertThat(lensq.hasReply(waiting)).isFalse();

        Bytes held = lensq.keys(CoordinatorProcessor.STORE).stream()
                .filter(key -> key.get()[0] == 'H')
                .findFirst()
                .orElseThrow();
        lensq.store(CoordinatorProcessor.STORE)
                .put(
                        held,
                        new ByteWriter()
                                .u8(1)
                                .raw(new ToCoordinator.Notice("m", 0, 1).toBytes())
                                .toArray());
        lensq.reviveCoordinator();
        assertValues(lensq.replyTo(waiting).getSolution().getCoefficients(), 8);
    }
}
