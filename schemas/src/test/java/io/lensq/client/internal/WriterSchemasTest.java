package io.lensq.client.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.lensq.avro.Command;
import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.avro.WriterSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records written with schemas other than lensq's own. They are given in Avro's JSON encoding. */
class WriterSchemasTest {
    private static final String MODEL = "{'name':'model','type':'string'},";

    @TempDir
    Path folder;

    @Test
    void anOlderSchemaWithFewerFieldsAndNarrowerTypesIsRead() throws IOException {
        Schema older = record("""
                {'name':'target','type':'long'}, {'name':'values','type':{'type':'array','items':'float'}},
                {'name':'row','type':'int'}, {'name':'model','type':'bytes'}""");
        assertThat(read(Update.class, older, "{'target':3,'values':[0.5,2],'row':7,'model':'m'}"))
                .isEqualTo(new Update("m", 7L, Op.SET, null, null, List.of(0.5, 2.0), null, 3.0));
    }

    @Test
    void aNewerSchemasFieldsAreSkippedWhateverTheirType() throws IOException {
        Schema newer = record(MODEL + """
                {'name':'trace','type':{'type':'record','name':'Trace','fields':[
                  {'name':'id','type':{'type':'fixed','name':'Id','size':2}}, {'name':'ok','type':'boolean'},
                  {'name':'tags','type':{'type':'map','values':{'type':'array','items':['null','float','bytes']}}},
                  {'name':'kind','type':{'type':'enum','name':'Kind','symbols':['A']}}, {'name':'at','type':'double'}]}},
                {'name':'target','type':'double'}""");
        String json = """
                {'model':'m', 'target':3,
                 'trace':{'id':'ab','ok':true,'tags':{'k':[null,{'float':1},{'bytes':'xyz'}]},'kind':'A','at':1}}""";
        assertThat(read(Update.class, newer, json))
                .isEqualTo(new Update("m", null, Op.SET, null, null, null, null, 3.0));
    }

    @Test
    void aNewSymbolOrBranchIsRefusedOnlyInRecordsThatUseIt() throws IOException {
        Schema newer = record(MODEL + """
                {'name':'op','type':{'type':'enum','name':'Op','symbols':['SCALE','ADD']}},
                {'name':'target','type':['string','double']}""");
        assertThat(read(Update.class, newer, "{'model':'m','op':'ADD','target':{'double':1}}"))
                .isEqualTo(new Update("m", null, Op.ADD, null, null, null, null, 1.0));
        assertThatThrownBy(() -> read(Update.class, newer, "{'model':'m','op':'SCALE','target':{'double':1}}"))
                .hasMessageContaining("op cannot be \"SCALE\"");
        assertThatThrownBy(() -> read(Update.class, newer, "{'model':'m','op':'ADD','target':{'string':'1'}}"))
                .hasMessageContaining("target must be a number");
    }

    @Test
    void aMisspeltOrMissingFieldIsRefused() {
        Schema misspelt = record(MODEL + "{'name':'traget','type':'double'}");
        assertThatThrownBy(() -> read(Update.class, misspelt, "{'model':'m','traget':1}"))
                .hasMessageContaining("did you mean \"target\"?");
        assertThatThrownBy(() -> read(Update.class, record("{'name':'row','type':'long'}"), "{'row':1}"))
                .hasMessageContaining("without the field \"model\"");
    }

    @Test
    void aDecimalIsNotMistakenForText() {
        Schema writer = record(MODEL + "{'name':'row','type':{'type':'bytes','logicalType':'decimal','precision':9}}");
        assertThatThrownBy(() -> read(Update.class, writer, "{'model':'m','row':'A'}"))
                .hasMessageContaining("not an Avro decimal");
    }

    @Test
    void aBadCommandShowsItsIdEvenBehindTheFault() {
        Schema writer = record("{'name':'command','type':{'type':'enum','name':'Action','symbols':['DANCE']}}," + MODEL
                + "{'name':'id','type':['null','string']}");
        MalformedRecordException refusal = catchThrowableOfType(
                MalformedRecordException.class,
                () -> read(Command.class, writer, "{'command':'DANCE','model':'m','id':{'string':'c'}}"));
        assertThat(refusal.commandId()).isEqualTo("c");
        assertThat(refusal.model()).isEqualTo("m");
    }

    @Test
    void skippingIsBoundedInDepthAndInWork() {
        WriterSchema chain = new WriterSchema(record(MODEL + "{'name':'next','type':['null','Mine']}"));
        byte[] deep = HexFormat.of().parseHex("026d02".repeat(100_000));
        assertThatThrownBy(() -> chain.read(Update.class, deep, 0)).hasMessageContaining("nested more than 32 deep");
        WriterSchema nulls = new WriterSchema(record(MODEL + "{'name':'pad','type':{'type':'array','items':'null'}}"));
        byte[] endless = HexFormat.of().parseHex("026dfeffffffffffffff7f");
        assertThatThrownBy(() -> nulls.read(Update.class, endless, 0)).hasMessageContaining("far more values");
    }

    @Test
    void anUnknownFingerprintNamesTheSettingThatMakesItKnown() throws IOException {
        byte[] value = singleObject(record(MODEL + "{'name':'row','type':'long'}"), "{'model':'m','row':1}");
        assertThatThrownBy(() -> Wire.of(Encoding.AVRO, Map.of()).decode(Update.class, new RecordHeaders(), value))
                .hasMessageContaining(HexFormat.of().formatHex(value, 2, 10))
                .hasMessageContaining("lensq.writer.schemas");
        Map<String, String> config = Map.of("lensq.writer.schemas", folder + "/none.avsc");
        assertThatThrownBy(() -> Wire.of(Encoding.AVRO, config))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("none.avsc");
    }

    private static Schema record(String fields) {
        return Framed.schema("{'type':'record','name':'Mine','fields':[" + fields + "]}");
    }

    private <T extends SpecificRecord> T read(Class<T> type, Schema writer, String json) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.avsc"), writer.toString());
        Wire wire = Wire.of(Encoding.AVRO, Map.of("lensq.writer.schemas", file.toString()));
        return wire.decode(type, new RecordHeaders(), singleObject(writer, json));
    }

    private static byte[] singleObject(Schema writer, String json) throws IOException {
        GenericRecord record = new GenericDatumReader<GenericRecord>(writer)
                .read(null, DecoderFactory.get().jsonDecoder(writer, json.replace('\'', '"')));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new BinaryMessageEncoder<GenericRecord>(GenericData.get(), writer).encode(record, bytes);
        return bytes.toByteArray();
    }
}
