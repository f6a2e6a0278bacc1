package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import io.lensq.features.table.JsonFields;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Records that come with a schema. Avro's own library writes the Avro. */
class RecordDecoderTest {
    private static final Schema KEY = schema("{'type':'record','name':'Key','fields':[{'name':'id','type':'long'}]}");
    private static final Schema ENVELOPE = schema("""
            {'type':'record','name':'Envelope','fields':[
              {'name':'after','type':['null',{'type':'record','name':'Value','fields':[
                {'name':'cost','type':['null',{'type':'bytes','logicalType':'decimal','precision':10,'scale':2}]},
                {'name':'share','type':'float'},
                {'name':'due','type':{'type':'int','connect.name':'io.debezium.time.Date'}},
                {'name':'at','type':{'type':'long','logicalType':'timestamp-micros'}},
                {'name':'size','type':{'type':'enum','name':'Size','symbols':['S','L']}},
                {'name':'free','type':{'type':'record','name':'VariableScaleDecimal','fields':[
                  {'name':'scale','type':'int'},{'name':'value','type':'bytes'}]}},
                {'name':'tags','type':{'type':'map','values':'int'}},
                {'name':'stops','type':{'type':'array','items':'string'}}]}]},
              {'name':'source','type':{'type':'record','name':'Source','fields':[{'name':'lsn','type':['null','long']}]}},
              {'name':'op','type':'string'}]}""");

    private static HttpServer registry;
    private static RecordDecoder decoder;

    @BeforeAll
    static void startRegistry() throws IOException {
        registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        Map.of(1, KEY, 2, ENVELOPE)
                .forEach((id, schema) -> registry.createContext("/schemas/ids/" + id, exchange -> {
                    try (exchange) {
                        byte[] body = new ObjectMapper().writeValueAsBytes(Map.of("schema", schema.toString()));
                        exchange.sendResponseHeaders(200, body.length);
                        exchange.getResponseBody().write(body);
                    }
                }));
        registry.start();
        String url = "http://127.0.0.1:" + registry.getAddress().getPort();
        decoder = new RecordDecoder(Wire.of(Encoding.AVRO, Map.of("schema.registry.url", url)), "t");
    }

    @AfterAll
    static void stopRegistry() {
        registry.stop(0);
    }

    @Test
    void anAvroEnvelopeGivesTheCellsOfATable() throws IOException {
        SourceRecord record = read(envelope());

        assertThat(record.action()).isEqualTo(SourceRecord.Action.UPDATE);
        assertThat(record.place().position()).containsExactly(77L, 1L);
        assertThat(JsonFields.flatten(record.row()))
                .isEqualTo(Map.of(
                        "cost",
                        "-2.56",
                        "share",
                        "0.1",
                        "due",
                        "2025-03-25",
                        "at",
                        "1970-01-01T00:00:01.500Z",
                        "size",
                        "L",
                        "free",
                        "0.257",
                        "tags.a",
                        "3",
                        "stops",
                        JsonFields.LIST));
    }

    @Test
    void damagedAvroIsAFaultOrARecordAndNeverAnotherError() throws IOException {
        byte[] whole = envelope();
        for (int length = SchemaId.PREFIX_BYTES; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).isInstanceOf(Fault.class);
        }
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 5000; i++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(SchemaId.PREFIX_BYTES, whole.length)] = (byte) random.nextInt();
            Throwable thrown = catchThrowable(() -> decoder.changes(new RecordHeaders(), null, damaged, 0));
            assertThat(thrown == null || thrown instanceof Fault)
                    .as(String.valueOf(thrown))
                    .isTrue();
        }
    }

    @Test
    void aKeyIsAvroOnlyOnATopicOfAvroKeys() throws IOException {
        byte[] key = avro(1, KEY, "{'id':7}");

        assertThat(decoder.as(Decoding.released(true), List.of(), true)
                        .key(new RecordHeaders(), key)
                        .toString())
                .isEqualTo("{\"id\":7}");
        assertThat(decoder.as(Decoding.released(false), List.of(), true)
                        .key(new RecordHeaders(), key)
                        .asText())
                .isEqualTo("0x00000000010e");
    }

    @Test
    void connectsSchemaConvertsDecimalsAndTimes() {
        String value = """
                {'schema':{'type':'struct','fields':[
                  {'field':'cost','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
                  {'field':'plain','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
                  {'field':'at','type':'int64','name':'io.debezium.time.Timestamp'},
                  {'field':'opens','type':'int64','name':'io.debezium.time.MicroTime'}]},
                 'payload':{'cost':'ALcb','plain':1.50,'at':86400000,'opens':3600000000}}""";

        SourceRecord record = read(value.replace('\'', '"').getBytes(UTF_8));

        assertThat(JsonFields.flatten(record.row()))
                .isEqualTo(
                        Map.of("cost", "468.75", "plain", "1.50", "at", "1970-01-02T00:00:00Z", "opens", "01:00:00"));
    }

    private static SourceRecord read(byte[] value) {
        return decoder.changes(new RecordHeaders(), null, value, 0).get(0);
    }

    private static byte[] envelope() throws IOException {
        return avro(2, ENVELOPE, """
                {'after':{'Value':{'cost':{'bytes':'\\u00ff\\u0000'},'share':0.1,'due':20172,'at':1500000,'size':'L',
                   'free':{'scale':3,'value':'\\u0001\\u0001'},'tags':{'a':3},'stops':['x']}},
                 'source':{'lsn':{'long':77}},'op':'u'}""");
    }

    private static byte[] avro(int id, Schema schema, String json) throws IOException {
        Object datum = new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(new byte[] {0, 0, 0, 0, (byte) id});
        new GenericDatumWriter<>(schema).write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    private static Schema schema(String json) {
        return new Schema.Parser().parse(json.replace('\'', '"'));
    }
}
