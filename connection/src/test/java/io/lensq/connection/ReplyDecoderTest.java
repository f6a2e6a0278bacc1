package io.lensq.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Reply;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.avro.SingleObject;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.internal.topology.task.Replies;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyDecoderTest {
    @ParameterizedTest
    @ValueSource(strings = {"1.0", "1.1"})
    void aReplyInARegistrysFramingIsReadWithNoRegistry(String schemas) {
        Reply reply = Replies.ok("c1", "m");
        reply.setOptions(Map.of("intercept", true));
        reply.setNext("x");
        Headers headers = new RecordHeaders();
        byte[] written =
                Wire.of(Encoding.AVRO, Map.of(Wire.OUTPUT_SCHEMAS, schemas)).encode("replies", headers, reply);
        byte[] framed = Arrays.copyOfRange(written, SingleObject.HEADER_BYTES - SchemaId.PREFIX_BYTES, written.length);
        ByteBuffer.wrap(framed).put((byte) 0).putInt(17);
        ConsumerRecord<String, byte[]> record = new ConsumerRecord<>("replies", 0, 0, "c1", framed);
        headers.forEach(record.headers()::add);

        assertThat(ReplyDecoder.decode(Wire.of(Encoding.AVRO, Map.of()), record))
                .isEqualTo(reply);
    }
}
