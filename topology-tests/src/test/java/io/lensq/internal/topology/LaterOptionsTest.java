package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static io.lensq.internal.topology.DriverTest.assertValues;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.bytes.Format;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.message.OptionsCodec;
import io.lensq.internal.topology.message.ToCoordinator;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/** This release as the older one in a rolling upgrade. */
class LaterOptionsTest extends DriverTest {
    private static final Bytes STATE = Bytes.wrap(Key.of('M').name("m").bytes());

    @Test
    void aCommandThatALaterRouterLetThroughIsRefusedAndChangesNothing() {
        identity("m", 8);

        order("c-name", 'c', Map.of("future", "1", "ridge", "1"));
        order("c-value", 's', Map.of("method", "newer"));

        assertThat(lensq.replyTo("c-name").getError()).contains("later release", "future");
        assertThat(lensq.replyTo("c-value").getError()).contains("later release", "newer");
        assertValues(lensq.solve("m").getCoefficients(), 8);
    }

    @Test
    void aStoredOptionIsKeptAndHoldsOnlyTheSolvesOfItsModel() {
        identity("m", 8);
        lensq.solve("m");
        restartWith(Map.of("future", "1"));
        lensq.take(TOPICS.solutions());

        identity("m", 9);
        lensq.runMaintenance();
        lensq.advance(Duration.ofMinutes(1));
        identity("other", 5);

        assertValues(lensq.solve("other").getCoefficients(), 5);
        assertThat(lensq.ask("m", "solve", "").getError()).contains("later release", "future");
        assertThat(lensq.ask("m", "configure", "'options':{'rank':1}").getError())
                .contains("future");
        assertValues(lensq.ok("m", "query", "'columns':[0]").getValues(), 8);
        assertThat(lensq.take(TOPICS.solutions(), Solution.class))
                .noneMatch(each -> each.getModel().equals("m"));
        assertThat(OptionsCodec.read(storedState())).isEqualTo(Map.of("future", "1"));

        order("c-unset", 'c', Collections.singletonMap("future", null));
        lensq.runUntil(() -> lensq.take(TOPICS.solutions(), Solution.class).stream()
                .anyMatch(each -> each.getModel().equals("m")));
        assertValues(lensq.ok("m", "query", "'columns':[0]").getValues(), 9);
    }

    @Test
    void aModelWithAStoredOptionCanBeDropped() {
        identity("m", 8);
        lensq.runMaintenance();
        restartWith(Map.of("future", "1"));

        lensq.ok("m", "drop", "");
        identity("m", 6);

        assertValues(lensq.solve("m").getCoefficients(), 6);
    }

    private void order(String id, char tag, Map<String, String> options) {
        byte[] request = OptionsCodec.write(new ByteWriter().u8(tag), options).toArray();
        lensq.pipe(
                TOPICS.coordinatorInbox(),
                new TestRecord<>(null, new ToCoordinator.QueuedCommand("m", id, request).toBytes()));
    }

    private void restartWith(Map<String, String> options) {
        ByteReader counts = storedState();
        OptionsCodec.read(counts);
        byte[] record = OptionsCodec.write(new ByteWriter().u8(1), options)
                .raw(counts.rest())
                .toArray();
        lensq.store(CoordinatorProcessor.STORE).put(STATE, record);
        lensq.reviveCoordinator();
    }

    private ByteReader storedState() {
        return new Format("model", 1)
                .reader(lensq.store(CoordinatorProcessor.STORE).get(STATE));
    }
}
