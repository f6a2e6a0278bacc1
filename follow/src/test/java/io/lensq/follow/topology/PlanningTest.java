package io.lensq.follow.topology;

import static io.lensq.follow.topology.Driver.change;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.BadInputException;
import io.lensq.follow.plan.ModelRow;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.RowNaming;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.topology.Driver.Event;
import io.lensq.internal.topology.task.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is chosen from the first records, and what is refused. */
class PlanningTest {
    private static final List<Event> TABLE = List.of(change("r", 1, "'x':1,'y':2"), change("r", 2, "'x':2,'y':5"));
    private static final List<SourceTopic> TOPIC = List.of(new SourceTopic("t", "id", 1, false));

    @Test
    void theKeyDatesAndTheConnectorsFieldsAreNoFeatures() {
        Event event = new Event(
                "{'id':1}",
                "{'id':1,'x':20172,'due_on':20172,'seen':1798050631791715,'is_on':1,'__lsn':5,'__deleted':'false','y':2}");

        assertThat(features(Driver.plan("target=y", false, List.of(event)))).containsExactly("x", "is_on");
        assertThat(features(Driver.plan("target=y columns=id,due_on", false, List.of(event))))
                .containsExactly("id", "due_on");
    }

    @Test
    void aCompactedTopicIsKeyedAndAFieldThatRepeatsItsKeyIsNoFeature() {
        List<Event> events = List.of(new Event("1", "{'n':1,'x':1,'y':2}"), new Event("2", "{'n':2,'x':5,'y':2}"));

        Plan plan = Driver.plan("target=y", true, events);

        assertThat(plan.naming().by()).isEqualTo(RowNaming.By.KEY);
        assertThat(features(plan)).containsExactly("x");
        assertThat(features(Driver.plan("target=y", false, events))).containsExactly("n", "x");
    }

    @Test
    void decimalsWithNoSchemaAreRefusedAtAnySizeAndReadWithTheirScale() {
        SplittableRandom random = new SplittableRandom(3);
        for (int bytes = 1; bytes <= 7; bytes++) {
            long least = 1L << (8 * bytes - 8);
            long[] cents = random.longs(30, least, 127 * least)
                    .map(size -> random.nextBoolean() ? size : -size)
                    .toArray();
            List<Event> events = IntStream.range(0, cents.length)
                    .mapToObj(id -> change(
                            "r",
                            id,
                            "'y':1,'price':'"
                                    + Base64.getEncoder()
                                            .encodeToString(BigInteger.valueOf(cents[id])
                                                    .toByteArray()) + "'"))
                    .toList();

            assertThatThrownBy(() -> Driver.plan("target=y", false, events))
                    .hasMessageContainingAll("--scale price=DIGITS", "decimal.handling.mode");
            try (Driver driver = new Driver("target=y scale=price=2", events)) {
                assertThat(driver.rows().get("7").values())
                        .containsEntry("price", Double.parseDouble(cents[7] + "e-2"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "oslo lima",
                "Oslo Lima Rome",
                "EGLL KJFK",
                "A100 B200",
                "standard domestic",
                "iPad iMac",
                "2024 2025"
            })
    void wordsThatHappenToBeBase64AreNoDecimals(String words) {
        List<Event> events = Pattern.compile(" ")
                .splitAsStream((words + " ").repeat(10))
                .map(word -> new Event(null, "{'word':'" + word + "','y':1}"))
                .toList();

        assertThat(features(Driver.plan("target=y", false, events))).containsExactly("word");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            target=z              | there is no column "z" for --target
            target=y group-by=z   | for --group-by
            target=y scale=z=2    | for --scale
            target=y ignore=x     | no field is left
            target=y id=x         | the key does not hold --id x
            target=y na=1,2       | no field is left
            target=y columns=x na=1,2 | the flags fit none of the first 2 records
            """)
    void flagsThatDoNotFitAreRefused(String settings, String reason) {
        assertThatThrownBy(() -> Driver.plan(settings, false, TABLE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void changesWithNoKeyNeedAnId() {
        List<Event> events = List.of(new Event(null, "{'op':'u','after':{'x':1,'y':2}}"));

        assertThatThrownBy(() -> Driver.plan("target=y", false, events)).hasMessageContaining("--id");
        assertThatThrownBy(() -> Driver.plan("target=y keyed=true", false, events))
                .hasMessageContaining("no key");
    }

    @Test
    void aStoredPlanTakesOnlyFlagsOfTheSameEffectAndItsOwnTopic() {
        Plan plan =
                Plan.fromJson(Driver.plan("target=y columns=x,id", false, TABLE).toJson());

        plan.requireSame(Driver.spec("target=y columns=id,x keyed=true missing=skip ridge=3 predictions=p"), TOPIC);
        assertThatThrownBy(() -> plan.requireSame(Driver.spec("target=y columns=x"), TOPIC))
                .hasMessageContainingAll("--columns id,x --target y", "--restart");
        assertThatThrownBy(() -> plan.requireSame(
                        Driver.spec("target=y columns=x,id"), List.of(new SourceTopic("t", "new", 1, false))))
                .hasMessageContaining("deleted and made again");
    }

    @Test
    void textThatMayHaveThousandsPointsIsReadAsTheFlagSays() throws IOException {
        List<Event> events = List.of(
                new Event("1", "{'km':'3,1','area':2.125,'y':'1.409'}"),
                new Event("2", "{'km':'3,6','area':4,'y':'990'}"));
        assertThatThrownBy(() -> Driver.plan("target=y", false, events)).hasMessageContainingAll("1.409", "--decimal");

        RowRules rules = rules(Driver.plan("target=y decimal=comma", false, events));

        assertThat(rules.row(rules.cells(
                        new ObjectMapper().readTree("{\"km\":\"0,9\",\"area\":1.125,\"y\":\"1.153\"}"), false)))
                .extracting(ModelRow::values, ModelRow::target)
                .containsExactly(Map.of("km", 0.9, "area", 1.125), 1153.0);
    }

    @Test
    void aPlanOfTheFirstVersionStillOpens() throws IOException {
        Plan plan;
        try (InputStream stored = getClass().getResourceAsStream("plan-1.json")) {
            plan = Plan.fromJson(stored.readAllBytes());
        }
        RowRules rules = rules(plan);

        ModelRow row = rules.row(rules.cells(
                new ObjectMapper().readTree("{\"km\":3,\"cost\":\"ALcb\",\"route\":\"São Paulo\"}"), false));

        assertThat(plan.applicationId(new Topics("lensq"))).isEqualTo("lensq.follow.m.0a1b2c3d");
        // The hash is that of: printf 'São Paulo' | iconv -t UTF-16BE | sha256sum
        assertThat(row)
                .isEqualTo(new ModelRow("m.Sao_Paulo--c59d33df8f1a632e", Map.of("km", 3.0), 468.75, null, null, null));
    }

    private static List<String> features(Plan plan) {
        return FeatureDefinition.fromText(plan.features()).predictorFields();
    }

    private static RowRules rules(Plan plan) {
        return new RowRules(plan, FeatureDefinition.fromText(plan.features()), field -> {});
    }
}
