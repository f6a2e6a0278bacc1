package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.lensq.client.internal.registry.RegisteredSchema;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

/** Framed values that are easily taken for something else. */
class EncodingsTest {
    private static final String RECORD =
            "{'type':'record','name':'R','fields':[{'name':'a','type':'int'},{'name':'b','type':'int'}]}";

    @Test
    void avroWithItsIdInAHeaderMayStartAndEndLikeJson() {
        Headers headers = new RecordHeaders().add(SchemaId.HEADER, framed(""));
        assertThat(avro(RECORD).value(headers, "{}".getBytes(UTF_8)).tree()).hasToString("{\"a\":-62,\"b\":-63}");
        assertThat(avro(RECORD.replace("'int'}]", "'string'}]"))
                        .value(headers, "{\4\"}".getBytes(UTF_8))
                        .tree()
                        .path("b")
                        .asText())
                .isEqualTo("\"}");
        assertThat(avro(RECORD).value(headers, "{\"a\":1}".getBytes(UTF_8)).tree())
                .hasToString("{\"a\":1}");
    }

    @Test
    void anOptionalRecordIsARowOrATombstone() {
        Encodings optional = avro("['null'," + RECORD + "]");
        assertThat(optional.value(new RecordHeaders(), framed("\2\2\4")).tree()).hasToString("{\"a\":1,\"b\":2}");
        assertThat(optional.value(new RecordHeaders(), framed("\0")).tree().isNull())
                .isTrue();
    }

    @Test
    void aKeyMayBeAPlainNumber() {
        assertThat(avro("'long'").isRegisteredKey(new RecordHeaders(), framed("\16")))
                .isTrue();
        assertThat(avro("'long'").key(new RecordHeaders(), framed("\16"), Decoding.released(true)))
                .hasToString("7");
    }

    @Test
    void framedJsonNeedsNoRegistryHoweverItIsIndented() {
        Encodings none = new Encodings(
                id -> {
                    throw new Fault("has no registry");
                },
                null);
        assertThat(none.value(new RecordHeaders(), framed("\n{\r\n  \"a\" : 1\n}\n"))
                        .tree())
                .hasToString("{\"a\":1}");
        assertThatThrownBy(() -> none.value(new RecordHeaders(), framed("{ a }")))
                .hasMessageContaining("not valid JSON");
        assertThat(none.isRegisteredKey(new RecordHeaders(), framed("{ \"a\": 1 }")))
                .isFalse();
    }

    @Test
    void avroWithinACloudEventIsReadFromItsBase64() {
        JsonNode data = TextNode.valueOf(Base64.getEncoder().encodeToString(framed("\2\4")));
        assertThat(avro(RECORD).embedded(data).tree()).hasToString("{\"a\":1,\"b\":2}");
    }

    private static Encodings avro(String schema) {
        return new Encodings(
                id -> new RegisteredSchema(id, RegisteredSchema.AVRO, schema.replace('\'', '"'), List.of()), null);
    }

    private static byte[] framed(String body) {
        return ("\0\0\0\0\1" + body).getBytes(UTF_8);
    }
}
