package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.avro.Update;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.MappedRecord;
import io.lensq.features.PredictionInput;
import io.lensq.features.ReadingOption;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeatureDefinitionTest extends FileTestBase {
    private static final FeatureFlags FARE =
            FeatureFlags.builder().target("fare").build();
    private static final List<Map<String, String>> RIDES = List.of(
            json("{'trip':{'km':2.5,'toll':true},'city':'oslo','at':'2026-03-01T10:00:00Z','tags':[1],'fare':9}"),
            json("{'trip':{'km':1,'toll':false},'city':'lima','at':'2026-03-01T11:00:00Z','tags':[],'fare':4}"),
            json("{'trip':{'km':3,'toll':false},'city':'oslo','at':'2026-03-01T12:00:00Z','tags':[],'fare':8}"));

    private static Map<String, String> json(String text) {
        return JsonFields.flatten(tree(text));
    }

    private static JsonNode tree(String text) {
        try {
            return new ObjectMapper().readTree(text.replace('\'', '"'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aStoredChoiceMapsRecordsAndCategoriesThatTheSampleLacked() {
        FeatureDefinition chosen = FeatureDefinition.choose("rides", RIDES, Map.of(), FARE);
        FeatureDefinition features = FeatureDefinition.fromText(chosen.toText());
        assertThat(features.flags()).isEqualTo(FARE);
        assertThat(features.describe()).isEqualTo(chosen.describe());
        assertThat(features.describe().get(0)).contains("features trip.km, trip.toll, city", "left out at (dates");
        assertThat(features.map(json("{'trip':{'km':7,'toll':false},'city':' rome ','fare':20,'new':1}")))
                .isEqualTo(new MappedRecord.Complete(Map.of("trip.km", 7.0, "city=rome", 1.0), 20, 1, null));
    }

    @Test
    void aRecordIsIncompleteOrInvalidWithAReason() {
        FeatureDefinition features = FeatureDefinition.choose(
                "rides",
                RIDES,
                Map.of(),
                FARE.toBuilder().columns(List.of("trip.km")).build());
        assertThat(features.map(json("{'trip':{'km':7},'fare':null}")))
                .isEqualTo(new MappedRecord.Incomplete("the target is missing", Map.of("trip.km", 7.0), null, null));
        assertThat(features.map(json("{'trip':null,'fare':3}")))
                .isEqualTo(new MappedRecord.Incomplete("column trip.km is missing", null, 3.0, null));
        assertThat(features.map(json("{'trip':{'km':'far'},'fare':3}")).toString())
                .contains("Invalid", "far", "trip.km");
        assertThat(features.map(json("{'trip':{'km':1e200},'fare':3}"))).isInstanceOf(MappedRecord.Invalid.class);
    }

    @Test
    void flagsThatFitNoFieldAreRefused() {
        assertThatThrownBy(() -> FeatureDefinition.choose(
                        "rides",
                        RIDES,
                        Map.of(),
                        FARE.toBuilder().target("cost").build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("rides", "cost", "fare");
    }

    @Test
    void aSchemaMarksDatesAndCodes() {
        List<Map<String, String>> sample = List.of(json("{'a':'x,y','b':'z','due':19000,'code':3,'w':2,'fare':1}"));
        FeatureFlags flags = FARE.toBuilder().ids(List.of("a", "b")).weight("w").build();
        FeatureDefinition features =
                FeatureDefinition.choose("t", sample, Map.of("due", FieldType.DATE, "code", FieldType.CATEGORY), flags);
        assertThat(features.map(sample.get(0))).isEqualTo(new MappedRecord.Complete(Map.of("code=3", 1.0), 1, 2, null));
    }

    @Test
    void whatAFollowerOfRelease110StoredOpensAndIsWrittenAlike() throws IOException {
        String released;
        try (InputStream bytes = getClass().getResourceAsStream("/released/1.1.0-features.json")) {
            released = new String(bytes.readAllBytes(), UTF_8).strip();
        }
        FeatureDefinition features = FeatureDefinition.fromText(released);

        assertThat(features.toText()).isEqualTo(released);
        assertThat(features.fields()).containsExactly("city", "km", "fare", "w");
        assertThat(features.map(List.of("b", "2,5", "7", "3")))
                .isEqualTo(new MappedRecord.Complete(Map.of("city=b", 1.0, "km", 2.5), 7, 3, null));
    }

    @Test
    void aFollowersMarkerOfGapsIsNoMeasurementInAFileToPredictOn() {
        FeatureFlags flags =
                FARE.toBuilder().columns(List.of("trip.km")).na(List.of("-200")).build();
        ReadingOption reading =
                ReadingOption.fromText(reading(FeatureDefinition.choose("rides", RIDES, Map.of(), flags)));

        List<PredictionRow> rows = new ArrayList<>();
        try (PredictionFile file =
                PredictionFile.open(file("trip.km\n-200\n3\n"), options(), List.of("trip.km"), true, reading)) {
            file.forEach(rows::add);
        }
        assertThat(rows)
                .containsExactly(
                        new PredictionRow.Skipped("0", "column trip.km is missing"),
                        new PredictionRow.Present("1", Map.of("trip.km", 3.0)));
    }

    @Test
    void aRawRecordNeedsTheFeaturesAndEffectsAndNothingElse() {
        FeatureFlags flags = FARE.toBuilder()
                .absorb(List.of("CITY"))
                .cluster("trip.toll")
                .time("at")
                .build();
        FeatureDefinition chosen = FeatureDefinition.choose("rides", RIDES, Map.of(), flags);
        FeatureDefinition served =
                FeatureDefinition.fromReading(reading(chosen)).orElseThrow();

        assertThat(chosen.modelOptions(Map.of()))
                .containsEntry("absorb", "city")
                .containsEntry("tags", "trip.toll,city");
        assertThat(chosen.map(RIDES.get(0)))
                .isEqualTo(new MappedRecord.Complete(
                        Map.of("trip.km", 2.5, "city=oslo", 1.0, "trip.toll=true", 1.0),
                        9,
                        1,
                        Instant.parse("2026-03-01T10:00:00Z").toEpochMilli()));
        PredictionInput.Ready ready =
                (PredictionInput.Ready) served.predictionInput(tree("{'trip':{'km':2},'city':'moon','fare':'?!'}"));
        assertThat(ready.entries()).isEqualTo(Map.of("trip.km", 2.0, "city=moon", 1.0));
        assertThat(ready.unseen(Set.of("trip.km", "city=oslo")::contains)).containsExactly("city=moon");
        assertThat(served.predictionInput(tree("{'city':'oslo'}")).toString()).contains("no value for trip.km.");
    }

    @Test
    void aJsonNumberKeepsItsPointUnderDecimalCommasAndBase64ItsScale() {
        FeatureDefinition chosen = FeatureDefinition.choose(
                        "t", List.of(json("{'a':'1,5','b':2,'fare':1}")), Map.of(), FARE)
                .withScales(Map.of("b", 2));

        assertThat(FeatureDefinition.fromReading(reading(chosen))
                        .orElseThrow()
                        .predictionInput(tree("{'a':1.234,'b':'BNI='}")))
                .isEqualTo(new PredictionInput.Ready(Map.of("a", 1.234, "b", 12.34)));
    }

    @Test
    void aWideDefinitionIsPackedAndAWiderOneLeavesOnlyTheConventions() {
        assertThat(FeatureDefinition.fromReading(reading(ofWidth(5000)))
                        .orElseThrow()
                        .predictorFields())
                .hasSize(5000);
        ReadingOption wider = ReadingOption.fromText(reading(ofWidth(12_000)));
        assertThat(wider.roles()).isNull();
        assertThat(wider.conventions().na()).containsExactly("-9");
    }

    private static FeatureDefinition ofWidth(int width) {
        Map<String, String> record = new LinkedHashMap<>(Map.of("fare", "1"));
        IntStream.range(0, width).forEach(i -> record.put("sensor_" + i, "1"));
        return FeatureDefinition.choose(
                "t",
                List.of(record),
                Map.of(),
                FARE.toBuilder().na(List.of("-9")).build());
    }

    private static String reading(FeatureDefinition definition) {
        String text = (String) definition.modelOptions(Map.of()).get("reading");
        assertThat(text.length()).isLessThanOrEqualTo(65_536);
        return text;
    }

    @Test
    void aFileAndRecordsOfTheSameRowsGiveTheSameEntries() {
        Random random = new Random(16);
        List<Map<String, String>> records = new ArrayList<>();
        StringBuilder text = new StringBuilder("x,mass,zone,fare\n");
        for (int i = 0; i < 300; i++) {
            String x = random.nextInt(10) == 0 ? "N/A" : Double.toString(random.nextGaussian());
            Map<String, String> record = Map.of(
                    "x",
                    x,
                    "mass",
                    random.nextInt(50) + " kg",
                    "zone",
                    "z" + random.nextInt(1 + i / 30),
                    "fare",
                    "" + i);
            records.add(record);
            text.append(String.join(",", x, record.get("mass"), record.get("zone"), record.get("fare")))
                    .append('\n');
        }
        FeatureDefinition features = FeatureDefinition.choose("t", records.subList(0, 50), Map.of(), FARE);
        assertThat(records.stream()
                        .map(features::map)
                        .filter(MappedRecord.Complete.class::isInstance)
                        .map(row -> (Object) ((MappedRecord.Complete) row).entries()))
                .hasSizeGreaterThan(200)
                .containsExactlyElementsOf(updates(file(text.toString()), "--target", "fare").stream()
                        .map(Update::getValues)
                        .toList());
    }
}
