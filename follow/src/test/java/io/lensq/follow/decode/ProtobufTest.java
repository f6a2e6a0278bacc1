package io.lensq.follow.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.lensq.client.internal.registry.RegisteredSchema;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import io.lensq.features.table.JsonFields;
import io.lensq.follow.decode.protobuf.ProtobufMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The descriptor set and the bytes were written by protoc. */
class ProtobufTest {
    static final String TRIP =
            "0a080a04626167731003110000000000002940280035cdcccc3d3880d0acf30e408080a0a89c94b6e6f90161000000000000"
                    + "00006a0909000000000000f03f72060a044f736c6f82010a0880a3051080cab5ee018a0107085a1080e59a77920100a20119"
                    + "0a0e0a016112091100000000000008400a070a016212020800aa010708e90f10031819b00105ba011b0a034e4f4b10ffffffffffffffffff011880d1af9afdffffffff01c201070a0300b71b1802";

    static final Map<String, String> CELLS =
            cells("extras.bags=-2 km=12.5 stops=0 rating= tip=0 share=0.1 odometer=4000000000"
                    + " serial=18000000000000000000 shared=false size=SMALL cash= card=0.0 legs=[...] from.city=Oslo from.floor="
                    + " from.share=0.5 to= at=1970-01-02T00:00:00.500Z took=90.25 toll=0.0 fine= more.a=3.0 more.b= due=2025-03-25"
                    + " day=FRIDAY price.currency_code=NOK price.amount=-1.75 cost=468.75");

    private static final String ID = "0000000007";
    private static final String SECOND_MESSAGE = "0202";
    private static final Encodings REGISTERED = registered(text("trip.proto"));

    @TempDir
    Path folder;

    @Test
    void aFramedMessageHasItsZerosItsGapsAndItsWellKnownTypes() {
        assertThat(read(REGISTERED, ID + SECOND_MESSAGE + TRIP)).isEqualTo(CELLS);
    }

    @Test
    void aBareMessageIsReadTheSame() throws IOException {
        Encodings bare = new Encodings(id -> null, ProtobufMessage.load(descriptorSet(), "Trip"));
        assertThat(read(bare, TRIP)).isEqualTo(CELLS);
        assertThat(read(bare, "")).containsEntry("km", "0.0").containsEntry("tip", "");
    }

    @Test
    void theIndexesFindTheFirstOrANestedMessage() {
        assertThat(read(REGISTERED, ID + "00" + "0805")).isEqualTo(Map.of("id", "5"));
        assertThat(read(REGISTERED, ID + "040200" + "090000000000000040")).isEqualTo(Map.of("km", "2.0"));
        for (String indexes : List.of("", "0204", "0201", "01", "040210")) {
            assertThatThrownBy(() -> read(REGISTERED, ID + indexes))
                    .hasMessageContaining("name no message of schema id 7");
        }
    }

    @Test
    void theIndexesFollowAnIdThatIsInAHeader() {
        for (String id : List.of(ID, "01" + "ab".repeat(16))) {
            Headers headers = new RecordHeaders().add(SchemaId.HEADER, bytes(id + SECOND_MESSAGE));
            assertThat(JsonFields.flatten(REGISTERED.value(headers, bytes(TRIP)).tree()))
                    .isEqualTo(CELLS);
        }
    }

    @Test
    void aKeyIsReadWithItsSchema() {
        byte[] key = bytes(ID + "00" + "0805");
        assertThat(REGISTERED.isRegisteredKey(new RecordHeaders(), key)).isTrue();
        assertThat(REGISTERED.key(new RecordHeaders(), key, Decoding.released(true)))
                .hasToString("{\"id\":5}");
    }

    @Test
    void aMapMayBeSpeltOutAsItsEntry() {
        Encodings encodings = registered("syntax = 'proto3'; message M { repeated TagsEntry tags = 1;"
                + " message TagsEntry { option map_entry = true; string key = 1; int32 value = 2; } }");
        assertThat(read(encodings, ID + "00" + "0a050a01611003")).isEqualTo(Map.of("tags.a", "3"));
    }

    @Test
    void anotherMessageIsRefusedRatherThanReadAsZeros() {
        assertThatThrownBy(() -> read(REGISTERED, ID + SECOND_MESSAGE + "1005"))
                .hasMessageStartingWith("km was written with another type");
    }

    @Test
    void aSchemaThatCannotBeUsedIsNamed() {
        assertThatThrownBy(() -> read(
                        registered("syntax = 'proto3'; import 'lost.proto'; message M { Lost a = 1; }"), ID + "00"))
                .hasMessageContaining("schema id 7")
                .hasMessageContaining("\"Lost\" is not defined");
        assertThatThrownBy(() -> read(registered("message {"), ID + "00")).isInstanceOf(Fault.class);
    }

    @Test
    void aWrongFileOrNameIsRefusedWithItsRemedy() throws IOException {
        assertThatThrownBy(() -> ProtobufMessage.load(descriptorSet(), "shop.Tour"))
                .hasMessageContaining("one of geo.Place, shop.Key, shop.Trip");
        Path source = Files.writeString(folder.resolve("trip.proto"), text("trip.proto"));
        assertThatThrownBy(() -> ProtobufMessage.load(source, "shop.Trip"))
                .hasMessageContaining("--descriptor_set_out");
        assertThatThrownBy(() -> ProtobufMessage.load(folder.resolve("none"), "shop.Trip"))
                .hasMessageContaining("cannot be read");
    }

    @Test
    void damagedBytesAreAFaultOrARecordAndNeverAnotherError() {
        SplittableRandom random = new SplittableRandom(26);
        for (int i = 0; i < 2000; i++) {
            byte[] damaged = bytes(ID + SECOND_MESSAGE + TRIP);
            damaged[random.nextInt(SchemaId.PREFIX_BYTES, damaged.length)] = (byte) random.nextInt();
            Throwable thrown = catchThrowable(() -> REGISTERED.value(new RecordHeaders(), damaged));
            assertThat(thrown == null || thrown instanceof Fault)
                    .as(String.valueOf(thrown))
                    .isTrue();
        }
    }

    private static Encodings registered(String text) {
        RegisteredSchema schema = new RegisteredSchema(
                new SchemaId.Serial(7),
                RegisteredSchema.PROTOBUF,
                text,
                List.of(new RegisteredSchema.Reference("place.proto", text("place.proto"))));
        return new Encodings(id -> schema, null);
    }

    private static Map<String, String> read(Encodings encodings, String hex) {
        return JsonFields.flatten(
                encodings.value(new RecordHeaders(), bytes(hex)).tree());
    }

    private Path descriptorSet() throws IOException {
        return Files.write(folder.resolve("trip.desc"), resource("trip.desc"));
    }

    static String text(String name) {
        return new String(resource(name), UTF_8);
    }

    private static byte[] resource(String name) {
        try (InputStream in = ProtobufTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    private static Map<String, String> cells(String pairs) {
        return Pattern.compile(" ")
                .splitAsStream(pairs)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
