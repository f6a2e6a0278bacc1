package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Reply;
import io.lensq.avro.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AddedFieldsTest {
    private final Reply reply = new Reply();

    @BeforeEach
    void fillIn() {
        reply.setId("c");
        reply.setStatus(Status.OK);
        reply.setPrediction(2.0);
        reply.setInterval(List.of(1.0, 3.0));
    }

    @Test
    void aConsumerOfTheFirstSchemasDecodesTheValueAndOursAddsTheHeader() throws IOException {
        Wire wire = Wire.of(Encoding.AVRO, Map.of());
        Headers headers = new RecordHeaders();
        Schema released = new Schema.Parser().parse(Files.readString(Path.of("src/main/avro/Reply.avsc")));

        byte[] value = wire.encode("t", headers, reply);

        assertThat(new BinaryMessageDecoder<GenericRecord>(GenericData.get(), released)
                        .decode(value)
                        .get("prediction"))
                .isEqualTo(2.0);
        assertThat(new String(headers.lastHeader("lensq.fields").value(), UTF_8))
                .isEqualTo("{\"interval\":[1.0,3.0]}");
        assertThat(wire.decode(Reply.class, headers, value)).isEqualTo(reply);
    }

    @Test
    void theLaterSchemasNeedNoHeader() {
        Wire wire = Wire.of(Encoding.AVRO, Map.of("lensq.output.schemas", "1.1"));
        Headers headers = new RecordHeaders();

        byte[] value = wire.encode("t", headers, reply);

        assertThat(headers).isEmpty();
        assertThat(wire.decode(Reply.class, headers, value)).isEqualTo(reply);
    }
}
