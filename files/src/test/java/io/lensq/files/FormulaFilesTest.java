package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lensq.avro.Update;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.MappedRecord;
import io.lensq.features.PredictionInput;
import io.lensq.features.ReadingOption;
import io.lensq.features.table.FeatureFlags;
import io.lensq.features.table.JsonFields;
import io.lensq.files.PredictionRow.Present;
import io.lensq.files.PredictionRow.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How a formula and a filter meet cells. The language itself is tested in its own package. */
class FormulaFilesTest extends FileTestBase {
    private static final String TRIPS =
            "km,zone,state,y\n1,hills,done,2\n2,centre,done,3\n4,port,done,5\n3,airport,lost,far\n";
    private static final String[] BY_ZONE = {"--formula", "y ~ km * zone", "--where", "state == 'done'"};

    @Test
    void rowsThatTheFilterLeavesOutGiveNoReferenceLevelAndNoError() {
        assertThat(rows(file(TRIPS), BY_ZONE))
                .containsExactly(
                        "0 {km=1, km:zone=hills=1, zone=hills=1} 2",
                        "1 {km=2} 3",
                        "2 {km=4, km:zone=port=4, zone=port=1} 5");
        assertThat(notes(file(TRIPS), BY_ZONE)).contains("zone=centre", "--where keeps 3 rows of 4");
        refusal(file(TRIPS), "--target=y", "--where", "state == 'Done'").hasMessageContaining("no row passes");
    }

    @Test
    void aRowThatLacksItsWeightOrItsClusterGivesNoReferenceLevel() {
        String file = file("g,w,u,y\na,,1,1\nb,1,,1\nc,0,1,1\nd,1,1,1\ne,1,2,1\n");
        try (Dataset dataset = open(file, Map.of("cluster", "u"), "--formula", "y ~ g", "--weight=w")) {
            assertThat(String.join(" ", dataset.notes())).contains("reference level is g=d");
        }
    }

    @Test
    void aValueOutsideADomainIsAGapThatNamesItsTerm() {
        String file = file("x,y\n0,1\n,1\n1,-1\n1,4\n-3,1\n");

        assertThat(rows(file, "--formula", "sqrt(y) ~ log(x)")).containsExactly("3 {} 2");
        assertThat(notes(file, "--formula", "sqrt(y) ~ log(x)"))
                .contains("log(x) is outside its domain in 2 rows", "sqrt(y) is outside its domain in 1 row");
        refusal(file, "--formula", "y ~ log(x)", "--missing=error").hasMessageContainingAll("line 2", "log(x)");
    }

    @Test
    void underMissingZeroAGapStillShowsToIsNa() {
        assertThat(rows(file("x,y\n-9,1\n5,2\n"), "--formula", "y ~ x + is.na(x)", "--missing=zero", "--na=-9"))
                .containsExactly("0 {is.na(x)=1} 1", "1 {x=5} 2");
    }

    @Test
    void aGapThatCountsAsZeroIsZeroInEveryTermAndALevelOfItsOwn() {
        assertThat(rows(
                        file("a,b,c,y\n5,,,2\n1,2,7,3\n"),
                        "--formula",
                        "y ~ I(a+b) + I(b==0) + C(c)",
                        "--missing=zero"))
                .containsExactly("0 {I(a+b)=5, I(b==0)=1} 2", "1 {I(a+b)=3, c=7=1} 3");
    }

    @Test
    void everySpellingOfTrueIsOneLevel() {
        assertThat(rows(file("b,y\nTRUE,1\ntrue,2\nFalse,3\n"), "--formula", "y ~ C(b, ref = TRUE)"))
                .containsExactly("0 {} 1", "1 {} 2", "2 {b=false=1} 3");
    }

    @Test
    void aDotStandsForWhatTheRulesChooseAndNotForColumnsWithAnotherPart() {
        String file = file("id,at,x,g,w,u,y\n1,2024-01-01,1,a,1,7,1\n2,2024-01-02,2,a,1,7,2\n3,2024-01-03,3,b,1,8,3\n");
        try (Dataset dataset = open(file, Map.of("cluster", "u"), "--formula", "y ~ . - 1", "--id=id", "--weight=w")) {
            assertThat(dataset.modelOptions(Map.of()))
                    .isEqualTo(Map.of("formula", "y ~ x + g - 1", "intercept", false, "cluster", "u", "tags", "u"));
        }
    }

    @Test
    void aCommaInAnOffsetIsEscapedInItsOption() {
        try (Dataset dataset = open(file("x,n,y\n1,2,3\n"), "--formula", "y ~ x + offset(pmax(n, 1))")) {
            assertThat(dataset.modelOptions(Map.of())).containsEntry("offset", "offset(pmax(n\\,1))");
        }
    }

    @Test
    void mistakesAreRefusedWithTheirCause() {
        String file = file(TRIPS);
        refusal(file, "--formula", "km ~ zon").hasMessageContainingAll("zon", "zone");
        refusal(file, "--formula", "km ~ log(zone)").hasMessageContaining("zone");
        refusal(file, "--formula", "km ~ zone", "--target=km").hasMessageContaining("takes the place of");
        refusal(file, "--formula", "y ~ km").hasMessageContainingAll("line 5", "far");
        refusal(file("1 1:2\n"), "--formula", "y ~ x").hasMessageContaining("needs a table");
        assertThatThrownBy(() -> open(file, Map.of("intercept", false), "--formula", "km ~ zone"))
                .hasMessageContaining("- 1");
    }

    @Test
    void aRowOfTotalsIsFoundBehindAFormulaToo() {
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(i -> i + "," + 2 * i + "\n")
                .collect(Collectors.joining());
        assertThat(rows(file("x,y\n" + rows + "78,156\n"), "--formula", "log(y) ~ log(x)"))
                .hasSize(12);
    }

    @Test
    void aNamedRowThatStopsMatchingLeavesUnlessAnotherOfItsNameMatches() {
        PlainModel model = new PlainModel().apply(updates(file("id,x,y\na,1,1\nb,2,2\n"), "--target=y", "--id=id"));

        model.apply(updates(file("id,x,y\na,3,3\na,-1,0\nb,-1,2\n"), "--target=y", "--id=id", "--where", "x > 0"));

        assertThat(model.rows()).containsExactly("a {x=3} 3");
    }

    @Test
    void aLaterFileTakesTheStoredReferenceLevelAndFlags() {
        ReadingOption stored = storedTrips();
        FileOptions options = options("--formula", "y~km*zone");
        FeatureFlags flags = options.flags(Map.of());
        stored.requireSameFormula(flags, "m", "");

        String later = file("km;zone;state;y\n1,5;airport;done;2\n1;port;lost;1\n");
        try (Dataset dataset =
                Dataset.open(later, options, flags.orElse(stored.roles().flags()), stored.formula())) {
            assertThat(rows(dataset)).containsExactly("0 {km=1.5, km:zone=airport=1.5, zone=airport=1} 2");
            assertThat(dataset.reading().conflictsWith(stored)).isEmpty();
        }
        for (String[] other : new String[][] {
            {"--formula=y ~ km + zone"}, {"--target=y"}, {"--formula=y ~ km * zone", "--time-zone=Asia/Tokyo"}
        }) {
            assertThatThrownBy(() -> stored.requireSameFormula(options(other).flags(Map.of()), "m", ""))
                    .hasMessageContaining("were made with");
        }
    }

    @Test
    void aLaterFileWithOtherColumnsIsNoticed() {
        String file = file("a,b,y\n1,1,1\n2,1,2\n");
        try (Dataset first = open(file, "--target=y");
                Dataset same = open(file, "--target=y");
                Dataset other = open(file, "--target=y", "--categorical=b")) {
            assertThat(same.reading().conflictsWith(stored(first))).isEmpty();
            assertThat(other.reading().conflictsWith(stored(first)))
                    .singleElement()
                    .asString()
                    .contains("the new ones have no b", "have no levels of b");
        }
    }

    @Test
    void aFileToPredictOnNeedsNeitherTheTargetNorTheFilter() {
        assertThat(predicted("ZONE,km\ncentre,2\nmoon,3\nport,\n"))
                .containsExactly(
                        new Present("0", Map.of("km", 2.0)),
                        new Present("1", Map.of("km", 3.0, "zone=moon", 1.0, "km:zone=moon", 3.0)),
                        new Skipped("2", "column km is missing"));
        assertThat(predicted("zone,km\ncentre,2\ncentre,3\n", "--where", "km > 2"))
                .containsExactly(new Skipped("0", "--where is not true"), new Present("1", Map.of("km", 3.0)));
        assertThatThrownBy(() -> predicted("zone,y\nport,1\n")).hasMessageContaining("lacks 1 column of the model: km");
    }

    @Test
    void aFileARecordAndARawRecordGiveTheSameEntries() {
        Random random = new Random(23);
        StringBuilder text = new StringBuilder();
        List<ObjectNode> records = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            ObjectNode record = JsonNodeFactory.instance
                    .objectNode()
                    .put("g", "g" + random.nextInt(4))
                    .put("on", random.nextBoolean())
                    .put("at", 1_700_000_000_000L + random.nextInt(1_000_000_000))
                    .put("store", random.nextInt(5))
                    .put("y", 1 + random.nextDouble());
            record.putObject("trip").put("km", 1 + random.nextDouble());
            records.add(record);
            text.append(record).append('\n');
        }
        String[] flags = {
            "--formula",
            "log(y) ~ ns(trip.km, 3) * g + on + C(weekday(at)) + offset(log(trip.km)) | store^on",
            "--time-zone=Asia/Tokyo"
        };
        List<Update> updates = updates(file(text.toString()), flags);
        FeatureDefinition followed = FeatureDefinition.fromText(FeatureDefinition.choose(
                        "t",
                        records.stream().map(JsonFields::flatten).toList(),
                        Map.of(),
                        options(flags).flags(Map.of()))
                .toText());
        FeatureDefinition served = FeatureDefinition.fromReading(
                        (String) followed.modelOptions(Map.of()).get("reading"))
                .orElseThrow();

        assertThat(updates).hasSameSizeAs(records);
        for (int i = 0; i < records.size(); i++) {
            MappedRecord.Complete row = (MappedRecord.Complete) followed.map(JsonFields.flatten(records.get(i)));
            assertThat(row.entries()).isEqualTo(updates.get(i).getValues());
            assertThat(row.target())
                    .isEqualTo(Math.log(records.get(i).remove("y").asDouble()));
            assertThat(served.predictionInput(records.get(i))).isEqualTo(new PredictionInput.Ready(row.entries()));
        }
    }

    @Test
    void aFilteredRecordCanStillBePredicted() {
        List<Map<String, String>> sample = List.of(Map.of("x", "1", "y", "2", "state", ""));
        FeatureDefinition definition = FeatureDefinition.choose(
                "t",
                sample,
                Map.of(),
                options("--formula", "y ~ x", "--where", "state == 'done'", "--missing=error")
                        .flags(Map.of()));

        assertThat(definition.map(Map.of("x", "3", "state", "open")))
                .isEqualTo(new MappedRecord.Filtered(Map.of("x", 3.0), null, null));
    }

    private ReadingOption storedTrips() {
        try (Dataset dataset = open(file(TRIPS), BY_ZONE)) {
            return stored(dataset);
        }
    }

    private List<PredictionRow> predicted(String text, String... flags) {
        List<PredictionRow> rows = new ArrayList<>();
        try (PredictionFile file =
                PredictionFile.open(file(text), options(flags), List.of("km", "zone=port"), true, storedTrips())) {
            file.forEach(rows::add);
        }
        return rows;
    }
}
