package io.lensq.client.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.lensq.avro.Command;
import io.lensq.avro.Op;
import io.lensq.avro.Reply;
import io.lensq.avro.Update;
import io.lensq.client.internal.schema.Limits;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    private static final Wire WIRE = Wire.of(Encoding.JSON, Map.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"model":"m","vaule":1}                    | the record has the unknown field "vaule"; did you mean "value"?
            {"model":"m","Target":1}                   | did you mean "target"?
            {"model":"m","colour":1}                   | use one of model, row, op, column, value, values, from, target, weight
            {"row":0}                                  | the record lacks the field "model"
            {"model":null}                             | model must be text, not null
            {"model":"m","row":1,"row":2}              | the record has "row" twice
            {"model":"m","row":null,"row":2}           | the record has "row" twice
            {"model":"m","values":{"a":1,"a":2}}       | values has "a" twice
            {"model":"m"} {"model":"m"}                | goes on after its closing brace
            {"model":"m"}x                             | goes on after its closing brace
            {"model":"m","value":NaN}                  | value must be a finite number, not NaN
            {"model":"m","target":-Infinity}           | target must be a finite number
            {"model":"m","values":[7,1e999]}           | values[1] must be a finite number, not 1e999
            {"model":"m","values":[7,"1"]}             | values[1] must be a number or {"re":..., "im":...}, not the text "1"
            {"model":"m","values":[[1]]}               | values[0] must be a number or {"re":..., "im":...}, not a list
            {"model":"m","values":{"a":null}}          | values["a"] must be a number or
            {"model":"m","values":{"a":{"re":1}}}      | values["a"] lacks the field "im"
            {"model":"m","value":{"re":1,"im":true}}   | value.im must be a number, not true
            {"model":"m","row":7.5}                    | row must be an integer or text, not 7.5
            {"model":"m","row":-9223372036854775809}   | does not fit in 64 bits
            {"model":"m","from":9223372036854775808}   | from is 9223372036854775808, which does not fit in 64 bits
            {"model":"m","op":"ADD"}                   | op cannot be "ADD"; did you mean "add"?
            {"model":"m","op":1}                       | op must be one of set, add, replace, delete, not 1
            [{"model":"m"}]                            | must be one JSON object
            {                                          | ends before its JSON does
            {'model':'m'}                              | is not valid JSON at line 1, column 2
            model=m                                    | is in no known encoding
            ``                                         | is empty
            """)
    void aBadUpdateIsRefusedWithItsPlaceAndCause(String json, String reason) {
        assertThatThrownBy(() -> read(Update.class, json))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"command":"dance","model":"m","id":"c"}                      | c  | m
            {"options":{"id":"no","x":[{"model":"no"}]},"id":"c"}         | c  |
            {"options":{rank:NaN},"note":"\\"id\\":","id" : "\\u0063"}    | c  |
            {"id":"c","model":"m","command":"sol                          | c  | m
            {"id":17,"model":"m","command":"drop"}                        | 17 | m
            {"id":"c","id":"d","model":["m"],"command":"drop"}            | c  |
            {"model":"m","command":"drop"} {"id":"next"}                  |    | m
            {"id":"c                                                      |    |
            """)
    void aBadCommandStillShowsItsIdAndModel(String json, String id, String model) {
        MalformedRecordException refusal =
                catchThrowableOfType(MalformedRecordException.class, () -> read(Command.class, json));
        assertThat(refusal.commandId()).isEqualTo(id);
        assertThat(refusal.model()).isEqualTo(model);
    }

    @Test
    void integerLabelsKeepTheirDigits() {
        Update update =
                read(Update.class, "{\"model\":\"m\",\"row\":9223372036854775807,\"column\":9223372036854775808}");
        assertThat(update.getRow()).isEqualTo(Long.MAX_VALUE);
        assertThat(update.getColumn()).isEqualTo("9223372036854775808");
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            String digits = random.nextLong() + Long.toString(random.nextLong(Long.MAX_VALUE));
            String number = random.nextBoolean() ? digits : digits + "e" + random.nextInt(-370, 260);
            Update update = read(Update.class, "{\"model\":\"m\",\"value\":" + number + "}");
            assertThat(update.getValue()).isEqualTo(Double.parseDouble(number));
        }
    }

    @Test
    void aByteOrderMarkSpacesAndNullsAreHarmless() {
        Update update = read(Update.class, "\uFEFF \n{\"model\":\"m\", \"op\":null, \"row\":null, \"values\":[1]}\r\n");
        assertThat(update).isEqualTo(new Update("m", null, Op.SET, null, null, List.of(1.0), null, null));
    }

    @Test
    void textThatIsNotUtf8IsRefusedRatherThanAltered() {
        String json = "{\"model\":\"m\",\"column\":\"größe\"}";
        assertThatThrownBy(() -> WIRE.decode(Update.class, new RecordHeaders(), json.getBytes(ISO_8859_1)))
                .hasMessageContaining("not valid UTF-8");
        assertThatThrownBy(() -> WIRE.decode(Update.class, new RecordHeaders(), json.getBytes(UTF_16)))
                .hasMessageContaining("JSON object in UTF-8");
    }

    @Test
    void usersTextInAReasonIsShortAndHasNoControlCharacters() {
        String hostile = "\\u001b[2J\\n" + "x".repeat(40_000);
        assertThatThrownBy(() ->
                        read(Update.class, "{\"model\":\"m\",\"values\":{\"" + hostile + "\":\"" + hostile + "\"}}"))
                .message()
                .hasSizeLessThan(250)
                .matches("\\p{Print}+");
    }

    @Test
    void outputFromALaterReleaseMayHaveMoreFieldsButNotNestWithoutEnd() {
        assertThat(read(Reply.class, "{\"took\":{\"ms\":[3]},\"id\":\"c\",\"status\":\"ok\"}")
                        .getId())
                .isEqualTo("c");
        assertThatThrownBy(() -> read(Reply.class, "{\"took\":" + "[".repeat(100_000)))
                .hasMessageContaining("nesting depth");
    }

    @Test
    void aRecordMayReachTheLimitsButNotPassThem() {
        String full = "{\"model\":\"m\",\"values\":[0" + ",0".repeat(Limits.ENTRIES - 1);
        assertThat(((List<?>) read(Update.class, full + "]}").getValues()).size())
                .isEqualTo(Limits.ENTRIES);
        assertThatThrownBy(() -> read(Update.class, full + ",0]}")).hasMessageContaining("more than 1048576 entries");
        assertThatThrownBy(() -> read(Update.class, "{\"model\":\"m\"}" + " ".repeat(Limits.RECORD_BYTES)))
                .hasMessageContaining("the limit is 16777216");
    }

    @Test
    void anEndlessNumberOrFieldNameIsRefused() {
        assertThatThrownBy(() -> read(Update.class, "{\"row\":" + "9".repeat(1001) + "}"))
                .hasMessageContaining("past a limit");
        assertThatThrownBy(() -> read(Update.class, "{\"values\":{\"" + "x".repeat(50_001) + "\":1}}"))
                .hasMessageContaining("past a limit");
    }

    private static <T extends SpecificRecord> T read(Class<T> type, String json) {
        return WIRE.decode(type, new RecordHeaders(), json.getBytes(UTF_8));
    }
}
