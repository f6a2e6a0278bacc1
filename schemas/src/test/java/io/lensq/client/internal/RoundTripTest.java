package io.lensq.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.client.internal.schema.AddedFields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
    @ParameterizedTest
    @EnumSource
    void everyRecordComesBackAsItWasWritten(Encoding encoding) {
        Wire wire = Wire.of(encoding, Map.of());
        Records records = new Records(1);
        for (int i = 0; i < 2000; i++) {
            SpecificRecord record = records.next();
            SpecificRecord read = wire.decode(record.getClass(), new RecordHeaders(), wire.encode("t", record));
            // Avro's own text form tells -0.0 from 0.0 and 7 from "7".
            assertThat(read).hasToString(record.toString());
        }
    }

    @Test
    void avroOutputIsByteForByteThatOfAvrosOwnEncoder() throws IOException {
        Wire wire = Wire.of(Encoding.AVRO, Map.of());
        Records records = new Records(2);
        for (int i = 0; i < 500; i++) {
            SpecificRecordBase record = (SpecificRecordBase) records.next();
            Schema schema = AddedFields.oldestThatHolds(record).schemaOf(record.getSchema());
            ByteBuffer expected = new BinaryMessageEncoder<>(record.getSpecificData(), schema).encode(record);
            assertThat(ByteBuffer.wrap(wire.encode("t", record))).isEqualTo(expected);
        }
    }
}
