package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.schema.Fault;
import io.lensq.follow.decode.Decoding.Keys;
import io.lensq.follow.decode.Decoding.Names;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** What each tool's rarer records mean. Apostrophes stand for quotes, and backticks for quotes within JSON's text. */
class ChangeFormatsTest {
    private static final RecordDecoder DECODER = new RecordDecoder(Wire.of(Encoding.AVRO, Map.of()), "t");
    private static final String MAXWELL_KEY = "{'database':'d','table':'t','pk.id':1}";
    private static final String MAXWELL =
            "{'database':'d','table':'t','type':'insert','ts':9,'data':{'id':1,'cost':2}}";

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "change-events.txt", delimiter = '|', quoteCharacter = '"')
    void aRecordGivesItsChanges(String name, String key, String value, String changes) {
        assertThat(describe(DECODER, key, value)).as(name).isEqualTo(changes);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "change-events.txt", delimiter = '|', quoteCharacter = '"')
    void aFieldOfAnotherTypeIsAFaultOrAChangeAndNeverAnotherError(String name, String key, String value) {
        RecordDecoder byLongNames = DECODER.as(Decoding.of(Names.LONG, Keys.BYTES, ""), List.of("type"), true);
        JsonNode tree = JsonValues.read(bytes(value), 0);
        for (JsonNode other : JsonValues.read("[null, -1, 1.5, \"\", \"{\", [], [1], {}, {\"a\":1}]")) {
            replaceEachField(tree, other, () -> {
                for (RecordDecoder decoder : List.of(DECODER, byLongNames)) {
                    Throwable thrown = catchThrowable(() -> decoder.changes(
                            new RecordHeaders(), bytes(key), tree.toString().getBytes(UTF_8), 0));
                    assertThat(thrown == null || thrown instanceof Fault)
                            .as("%s: %s gives %s", name, tree, thrown)
                            .isTrue();
                }
            });
        }
    }

    private static void replaceEachField(JsonNode tree, JsonNode other, Runnable check) {
        for (Map.Entry<String, JsonNode> field : tree.properties()) {
            JsonNode own = field.setValue(other);
            check.run();
            field.setValue(own);
        }
        tree.forEach(child -> replaceEachField(child, other, check));
    }

    @Test
    void aMergeReplacesANestedObjectWhole() {
        String update = "{'op':'u','updateDescription':{'updatedFields':'{`to`:{`x`:1},`by.a`:2}'}}";
        SourceRecord merge = changes(DECODER, "{'id':'1'}", update).get(0);
        assertThat(Stream.of("to.x", "to.y", "by.a", "by.b", "total").filter(merge::changes))
                .containsExactly("to.x", "to.y", "by.a");
    }

    @Test
    void aTombstoneHasTheKeyOfItsEvents() {
        String key = "{'id':'{`$oid`: `5f1`}'}";
        Decoding decoding = choose(key, "{'op':'c','after':'{`_id`:{`$oid`:`5f1`}}','source':{'connector':'mongodb'}}");
        assertThat(describe(DECODER.as(decoding, List.of(), true), key, null)).isEqualTo("DELETE {'_id':'5f1'} null");
    }

    @Test
    void longNamesKeepOnlyTheNamedPartsOfTheEnvelope() {
        List<String> named = List.of("data.cost", "ts");
        Decoding decoding = DECODER.choose(List.of(record(MAXWELL_KEY, MAXWELL)), named, "data.cost");
        assertThat(describe(DECODER.as(decoding, named, true), MAXWELL_KEY, MAXWELL))
                .isEqualTo("WRITE {'data.id':1,'__table':'d.t'} {'data.id':1,'data.cost':2,'ts':9}");
    }

    @Test
    void anObjectStaysWholeIfAFieldInsideItIsNamed() {
        RecordDecoder decoder = DECODER.as(Decoding.released(false), List.of("cost.$numberDecimal"), true);
        assertThat(describe(decoder, null, "{'cost':{'$numberDecimal':'1.5'},'n':{'$numberLong':'2'}}"))
                .isEqualTo("WRITE null {'cost':{'$numberDecimal':'1.5'},'n':2}");
    }

    @Test
    void aReleasedFollowerKeepsItsLabels() {
        RecordDecoder released = DECODER.as(Decoding.released(false), List.of("data.cost", "type"), true);
        assertThat(describe(released, MAXWELL_KEY, MAXWELL.replace("insert", "delete")))
                .isEqualTo("DELETE " + MAXWELL_KEY + " {'data.id':1,'data.cost':2,'type':'delete'}");
        String numeric = "{'id':{'scale':0,'value':'AQ=='}}";
        assertThat(describe(released, numeric, null)).isEqualTo("DELETE " + numeric + " null");
    }

    @Test
    void onlyWhatTheReleaseReadOtherwiseNeedsStoring() {
        assertThat(choose("{'id':1}", "{'op':'c','after':{'id':1}}").readsAsReleased())
                .isTrue();
        assertThat(choose("text", "{'n':{'$numberLong':'2'}}").readsAsReleased())
                .isTrue();
        assertThat(choose("{'id':{'scale':0,'value':'AQ=='}}", "{'x':1}").readsAsReleased())
                .isFalse();
        assertThat(choose(MAXWELL_KEY, MAXWELL)).isEqualTo(Decoding.of(Names.TABLE, Keys.BYTES, "Maxwell"));
    }

    @Test
    void aKeyIsAnIntegerOnlyIfAFieldRepeatsIt() {
        assertThat(choose("\0\0\0\0\0\0\0\5", "{'id':5}").keys()).isEqualTo(Keys.INTEGER);
        assertThat(choose("\0\0\0\0\0\0\0\5", "{'x':6}").keys()).isEqualTo(Keys.BYTES);
        assertThat(choose("1234", "{'id':1234}").keys()).isEqualTo(Keys.BYTES);
    }

    @Test
    void aTableWithoutTheTargetIsPassedOver() {
        String driver = MAXWELL.replace("'t'", "'drivers'").replace("cost", "age");
        Decoding decoding =
                DECODER.choose(List.of(record(null, driver), record(null, MAXWELL)), List.of("cost"), "cost");
        assertThat(decoding.tables()).containsExactly("d.t");
        assertThat(changes(DECODER.as(decoding, List.of(), true), null, driver)).isEmpty();
    }

    @Test
    void aTableThatComesLaterIsFollowedOnlyIfItHasTheTarget() {
        RecordDecoder decoder =
                DECODER.as(DECODER.choose(List.of(record(null, MAXWELL)), List.of("cost"), "cost"), List.of(), true);

        assertThat(changes(decoder, null, MAXWELL.replace("'t'", "'drivers'").replace("cost", "age")))
                .isEmpty();
        assertThat(changes(decoder, null, MAXWELL.replace("'t'", "'t2'"))).hasSize(1);
    }

    @Test
    void aPostedEventGivesItsRowUnderEitherKindOfName() {
        assertThat(RecordDecoder.rowsOfJson(bytes(MAXWELL), List.of("cost"))).hasToString("[{\"id\":1,\"cost\":2}]");
        assertThat(RecordDecoder.rowsOfJson(bytes(MAXWELL), List.of("data.cost")))
                .hasToString("[{\"data.id\":1,\"data.cost\":2}]");
    }

    private static Decoding choose(String key, String value) {
        return DECODER.choose(List.of(record(key, value)), List.of(), null);
    }

    private static String describe(RecordDecoder decoder, String key, String value) {
        try {
            List<String> changes = changes(decoder, key, value).stream()
                    .map(change -> change.action() == SourceRecord.Action.TRUNCATE
                            ? "TRUNCATE " + change.place().table()
                            : (change.action() + " " + change.key() + " " + change.row()).strip())
                    .toList();
            return changes.isEmpty() ? "nothing" : String.join("; ", changes).replace('"', '\'');
        } catch (Fault fault) {
            return fault.getMessage().replace('"', '\'');
        }
    }

    private static List<SourceRecord> changes(RecordDecoder decoder, String key, String value) {
        return decoder.changes(new RecordHeaders(), bytes(key), bytes(value), 0);
    }

    private static ConsumerRecord<byte[], byte[]> record(String key, String value) {
        return new ConsumerRecord<>("t", 0, 0, bytes(key), bytes(value));
    }

    private static byte[] bytes(String json) {
        return json == null
                ? null
                : json.replace('\'', '"').replace("`", "\\\"").getBytes(UTF_8);
    }
}
