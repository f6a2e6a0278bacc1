package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.avro.Update;
import io.lensq.features.input.BadInputException;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.FeatureMap;
import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.features.table.MappedRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FeatureMapTest extends FileTestBase {
    private static final FeatureFlags FARE =
            FeatureFlags.builder().target("fare").build();
    private static final List<Map<String, String>> RIDES = List.of(
            json("{'trip':{'km':2.5,'toll':true},'city':'oslo','at':'2026-03-01T10:00:00Z','tags':[1],'fare':9}"),
            json("{'trip':{'km':1,'toll':false},'city':'lima','at':'2026-03-01T11:00:00Z','tags':[],'fare':4}"),
            json("{'trip':{'km':3,'toll':false},'city':'oslo','at':'2026-03-01T12:00:00Z','tags':[],'fare':8}"));

    private static Map<String, String> json(String text) {
        try {
            return JsonFields.flatten(new ObjectMapper().readTree(text.replace('\'', '"')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aStoredChoiceMapsRecordsAndCategoriesThatTheSampleLacked() {
        FeatureMap chosen = FeatureMap.choose("rides", RIDES, Map.of(), FARE);
        FeatureMap features = FeatureMap.fromText(chosen.toText());
        assertThat(features.flags()).isEqualTo(FARE);
        assertThat(features.describe()).isEqualTo(chosen.describe());
        assertThat(features.describe().get(0)).contains("features trip.km, trip.toll, city", "left out at (dates");
        assertThat(features.map(json("{'trip':{'km':7,'toll':false},'city':' rome ','fare':20,'new':1}")))
                .isEqualTo(new MappedRecord.Complete(Map.of("trip.km", 7.0, "city=rome", 1.0), 20, 1));
    }

    @Test
    void aRecordIsIncompleteOrInvalidWithAReason() {
        FeatureMap features = FeatureMap.choose(
                "rides",
                RIDES,
                Map.of(),
                FARE.toBuilder().columns(List.of("trip.km")).build());
        assertThat(features.map(json("{'trip':{'km':7},'fare':null}")))
                .isEqualTo(new MappedRecord.Incomplete("the target is missing", Map.of("trip.km", 7.0), null));
        assertThat(features.map(json("{'trip':null,'fare':3}")))
                .isEqualTo(new MappedRecord.Incomplete("column trip.km is missing", null, 3.0));
        assertThat(features.map(json("{'trip':{'km':'far'},'fare':3}")).toString())
                .contains("Invalid", "far", "trip.km");
        assertThat(features.map(json("{'trip':{'km':1e200},'fare':3}"))).isInstanceOf(MappedRecord.Invalid.class);
    }

    @Test
    void flagsThatFitNoFieldAreRefused() {
        assertThatThrownBy(() -> FeatureMap.choose(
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
        FeatureMap features =
                FeatureMap.choose("t", sample, Map.of("due", FieldType.DATE, "code", FieldType.CATEGORY), flags);
        assertThat(features.map(sample.get(0))).isEqualTo(new MappedRecord.Complete(Map.of("code=3", 1.0), 1, 2));
        assertThat(features.id(sample.get(0))).isEqualTo("x\\,y,z");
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
        FeatureMap features = FeatureMap.choose("t", records.subList(0, 50), Map.of(), FARE);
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
