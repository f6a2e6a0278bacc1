package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.store.Key;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.message.ModelRecord;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/** The identity by which a follower tells its model from a later one of the same name. */
class IncarnationTest extends DriverTest {
    @Test
    void anIncarnationLastsFromAModelsCreationToItsDrop() {
        identity("m", 1);
        lensq.runMaintenance();
        OptionalLong first = lastListing().incarnation();

        lensq.ok("m", "configure", "'options':{'window':'1h','reading':'{}'}");
        assertThat(lastListing()).isEqualTo(new ModelRecord("", Map.of("window", "1h", "reading", "{}"), first));
        lensq.reviveCoordinator();
        lensq.ok("m", "configure", "");
        assertThat(lastListing().incarnation()).isPresent().isEqualTo(first);

        lensq.ok("m", "drop", "");
        lensq.ok("m", "configure", "");
        assertThat(lastListing().incarnation()).isPresent().isNotEqualTo(first).isNotEqualTo(OptionalLong.of(0));
    }

    @Test
    void aModelOfAnEarlierReleaseHasTheIncarnationZero() {
        // Format 1, no options, one shard with no update, revision 3, never solved.
        byte[] stored = HexFormat.of().parseHex("0100010003000000");
        lensq.store(CoordinatorProcessor.STORE)
                .put(Bytes.wrap(Key.of('M').name("old").bytes()), stored);
        lensq.reviveCoordinator();

        lensq.ok("old", "configure", "");

        assertThat(lastListing().incarnation()).hasValue(0);
    }

    @Test
    void theListingsOfEarlierReleasesTellNoIncarnation() {
        assertThat(ModelRecord.read(new byte[] {1})).isEqualTo(new ModelRecord("", Map.of(), OptionalLong.empty()));
        assertThat(ModelRecord.read(new byte[] {1, 1, 'p', 1, 'r'}))
                .isEqualTo(new ModelRecord("p", Map.of("reading", "r"), OptionalLong.empty()));
        assertThat(new ModelRecord("p", Map.of("reading", "r"), OptionalLong.of(5)).toBytes())
                .containsExactly(1, 1, 'p', 1, 'r', 5, 0);
    }

    private ModelRecord lastListing() {
        List<TestRecord<byte[], byte[]>> listings = lensq.take(Driver.TOPICS.models());
        return ModelRecord.read(listings.get(listings.size() - 1).value());
    }
}
