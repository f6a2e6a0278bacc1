package io.lensq.follow.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.follow.decode.RecordDecoder;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

/** Records of different partitions, which Kafka does not order. */
class ChangeOrderTest {
    private static final RecordDecoder DECODER = new RecordDecoder(Wire.of(Encoding.AVRO, Map.of()), "t");
    private static final long MINUTE = 60_000;

    @Test
    void aTruncateRemovesOnlyTheRowsOfItsTable() {
        ChangeOrder truncate = event(0, "t", 0, "'schema':'s','table':'a','lsn':9");
        assertThat(truncate.truncates(event(1, "c", 0, "'schema':'s','table':'a','lsn':5")))
                .isTrue();
        assertThat(truncate.truncates(event(1, "c", 0, "'schema':'s','table':'b','lsn':5")))
                .isFalse();
        assertThat(truncate.truncates(event(1, "c", 0, "'schema':'z','table':'a','lsn':5")))
                .isFalse();
        assertThat(truncate.truncates(event(1, "c", 0, "'schema':'s','table':'a','lsn':10")))
                .isFalse();
        assertThat(truncate.truncates(new ChangeOrder(1, 0, List.of(5L, 1L), 1000)))
                .as("stored by 1.1.0")
                .isTrue();
    }

    @Test
    void theBinlogsOfTwoServersAreNotCompared() {
        ChangeOrder old = event(0, "t", 0, "'server_id':1,'file':'bin.000500','pos':4");
        assertOrder(old, event(1, "c", MINUTE, "'server_id':2,'file':'bin.000003','pos':4"));
        assertOrder(old, event(1, "r", MINUTE, "'server_id':0,'file':'bin.000003','pos':4"));
        assertOrder(event(1, "c", MINUTE, "'server_id':1,'file':'bin.000499','pos':9"), old);
    }

    @Test
    void aTransactionKeepsItsPlaceOnAnotherReplica() {
        assertOrder(
                event(0, "t", 0, "'server_id':1,'gtid':'3e-11:70','file':'bin.000500','pos':9"),
                event(1, "c", MINUTE, "'server_id':1,'gtid':'3e-11:71','file':'bin.000003','pos':4"));
    }

    @Test
    void aTombstoneFromAnotherPartitionWinsOnlyIfItIsMuchLater() {
        ChangeOrder insert = event(0, "c", 0, "'lsn':5");
        assertOrder(order(1, 0, 300, null), insert);
        assertOrder(insert, order(1, 0, 2 * MINUTE, null));
        assertOrder(insert, order(0, 1, 0, null));
    }

    @Test
    void aTombstoneLeavesItsDeleteEventStanding() {
        assertThat(order(0, 1, 0, null).isBefore(event(0, "d", 0, "'lsn':5"))).isTrue();
    }

    @Test
    void theTruncateOfEachTableOutlivesARestartAndTheReleaseReadsTheLast() {
        Map<Bytes, byte[]> stored = new HashMap<>();
        KeyValueStore<Bytes, byte[]> store = new InMemoryKeyValueStore("rows") {
            @Override
            public synchronized void put(Bytes key, byte[] value) {
                stored.put(key, value);
            }

            @Override
            public synchronized byte[] get(Bytes key) {
                return stored.get(key);
            }
        };
        Bytes key = Bytes.wrap(new byte[] {'t'});
        // As 1.1.0 stored a truncate at position 3.
        stored.put(key, HexFormat.of().parseHex("01" + "0000" + "020301" + "00"));
        new Truncates(store, "t").add(event(0, "t", 0, "'table':'a','lsn':9"));
        new Truncates(store, "t").add(event(0, "t", 0, "'table':'b','lsn':6"));

        Truncates truncates = new Truncates(store, "t");
        assertThat(Stream.of("a','lsn':8", "a','lsn':10", "b','lsn':5", "b','lsn':8", "c','lsn':2", "c','lsn':4")
                        .map(source -> truncates.covers(event(1, "c", 0, "'table':'" + source))))
                .containsExactly(true, false, true, false, true, false);
        assertThat(HexFormat.of().formatHex(stored.get(key))).startsWith("01" + "0000" + "020601");
    }

    private static void assertOrder(ChangeOrder earlier, ChangeOrder later) {
        assertThat(earlier.isBefore(later)).isTrue();
        assertThat(later.isBefore(earlier)).isFalse();
    }

    private static ChangeOrder event(int partition, String op, long millis, String source) {
        return order(
                partition,
                0,
                millis,
                "{'op':'" + op + "','after':{},'ts_ms':" + (millis + 1) + ",'source':{" + source + "}}");
    }

    private static ChangeOrder order(int partition, long offset, long timestamp, String value) {
        byte[] bytes = value == null ? null : value.replace('\'', '"').getBytes(UTF_8);
        return ChangeOrder.of(
                DECODER.changes(new RecordHeaders(), null, bytes, timestamp).get(0), partition, offset, timestamp);
    }
}
