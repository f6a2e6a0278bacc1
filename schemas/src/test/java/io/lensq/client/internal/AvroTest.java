package io.lensq.client.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.avro.SingleObject;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.SchemaRelease;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AvroTest {
    private static final Wire WIRE = Wire.of(Encoding.AVRO, Map.of());
    private static final String ONE = "00 000000000000f03f";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            026d 00 00 00 00 00 00                       | target is broken Avro
            026d 00 00 00 00 00 00 00 00                 | 1 bytes after its last field
            026d 06                                      | row is broken Avro, with choice 3 where the schema has 3
            026d 00 01                                   | op is broken Avro, with choice -1
            026d 02 ffffffffffffffffff7f                 | an integer of more than 64 bits
            01                                           | a value of -1 bytes
            04c0af                                       | model is not valid UTF-8
            026d 00 00 00 02 000000000000f87f            | value must be a finite number, not NaN
            026d 00 00 00 00 04 04 0261 ONE 0261 ONE 00  | values has "a" twice
            """)
    void aBadUpdateIsRefusedWithItsPlaceAndCause(String hex, String reason) {
        assertThatThrownBy(() -> read(update(hex)))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining(reason);
    }

    /** A string of 2^31 - 9 bytes, then lists and maps of a million items, and of 2^63. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "eeffffff0f 6d",
                "026d 00 00 00 00 02 80897a ONE",
                "026d 00 00 00 00 04 80897a 0261 ONE",
                "026d 00 00 00 00 02 ffffffffffffffffff01 00 ONE"
            })
    void aLengthThatLiesAllocatesNothingForIt(String hex) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] value = update(hex);
        assertThatThrownBy(() -> read(value)).hasMessageContaining("is broken Avro");
        long before = thread.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> read(value)).isInstanceOf(MalformedRecordException.class);
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(200_000);
    }

    @Test
    void aListMayComeInBlocksWithOrWithoutTheirSizes() {
        assertThat(read(update("026d 00 00 00 00 02 02 ONE 03 24 ONE ONE 00 00 00"))
                        .getValues())
                .isEqualTo(List.of(1.0, 1.0, 1.0));
    }

    @Test
    void aRecordMayReachTheLimitOnEntriesButNotPassIt() {
        Update update = new Update("m", 0L, Op.SET, null, null, Collections.nCopies(Limits.ENTRIES, 0.0), null, null);
        assertThat(((List<?>) read(WIRE.encode("t", update)).getValues()).size())
                .isEqualTo(Limits.ENTRIES);
        update.setValues(Collections.nCopies(Limits.ENTRIES + 1, 0.0));
        assertThatThrownBy(() -> read(WIRE.encode("t", update))).hasMessageContaining("more than 1048576 entries");
    }

    @Test
    void aCommandOnTheUpdatesTopicIsNotMistakenForAnUpdate() {
        byte[] value = WIRE.encode("t", new Command("c", "m", Action.PREDICT, null, null, null, List.of(1.0)));
        assertThatThrownBy(() -> read(value)).hasMessageContaining("is of type Command where Update is expected");
    }

    @Test
    void narrowerNumbersAndAnUnsetOpAreWrittenAsTheSchemaHasThem() {
        assertThat(read(WIRE.encode("t", new Update("m", 7, null, null, null, List.of(1, 2L, 0.5f), null, 3))))
                .isEqualTo(new Update("m", 7L, Op.SET, null, null, List.of(1.0, 2.0, 0.5), null, 3.0));
    }

    @ParameterizedTest
    @EnumSource
    void aRecordThatCannotBeWrittenNamesTheField(Encoding encoding) {
        Wire wire = Wire.of(encoding, Map.of());
        assertThatThrownBy(() -> wire.encode("t", new Update()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("model is not set");
        assertThatThrownBy(() -> wire.encode("t", new Update("m", 7, null, null, null, new double[1], null, null)))
                .hasMessage("values cannot hold a double[]");
    }

    private static byte[] update(String hex) {
        return HexFormat.of()
                .parseHex(HexFormat.of()
                                .formatHex(SingleObject.header(SchemaRelease.V1_0.schemaOf(Update.getClassSchema())))
                        + hex.replace("ONE", ONE).replace(" ", ""));
    }

    private static Update read(byte[] value) {
        return WIRE.decode(Update.class, new RecordHeaders(), value);
    }
}
