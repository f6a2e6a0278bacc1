package io.lensq.follow.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.features.FeatureDefinition;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.Planner;
import io.lensq.follow.plan.RowRules;
import io.lensq.follow.plan.TopicSample;
import io.lensq.follow.topology.Driver.Event;
import io.lensq.follow.topology.Driver.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that come in several records, under {@code --merge} and {@code --join}. */
class LateOutcomesTest {
    private static final List<String> FIELDS = List.of("a.x", "z", "y");
    private static final List<Event> FEATURES = List.of(new Event("0", "{'a':{'x':1},'z':2}"));
    private static final List<Event> OUTCOMES = List.of(new Event("0", "{'y':3}"));

    /** No fields at all stand for a tombstone. A field of -1 is set to null. */
    private record Change(String topic, int row, Map<String, Integer> fields) {
        Event event() {
            StringJoiner json = new StringJoiner(",", "{", "}");
            fields.forEach((name, value) -> json.add(
                    name.equals("a.x")
                            ? "'a':" + (value < 0 ? null : "{'x':" + value + "}")
                            : "'" + name + "':" + (value < 0 ? null : value)));
            return new Event(Integer.toString(row), fields.isEmpty() ? null : json.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge=true", "join=j", "merge=true join=j"})
    void theModelHoldsTheCompleteRowsAfterEveryRecord(String flags) {
        SplittableRandom random = new SplittableRandom(23);
        List<Change> history = new ArrayList<>();
        try (Driver driver = driver(flags)) {
            for (int step = 0; step < 400; step++) {
                Change change = change(random, flags.contains("join") && random.nextBoolean() ? "j" : "t");
                history.add(change);
                driver.send(change.topic, change.event(), step);

                assertThat(driver.rows()).as("step %d", step).isEqualTo(expected(history, flags.contains("merge")));
            }
            assertThat(driver.deadLetters()).isEmpty();
        }
    }

    @Test
    void recordsOfSeveralPartitionsGiveTheSameRowsInAnyOrderOfArrival() {
        Random order = new Random(5);
        SplittableRandom random = new SplittableRandom(5);
        for (int round = 0; round < 300; round++) {
            List<Change> history = Stream.generate(() -> change(random, random.nextBoolean() ? "j" : "t"))
                    .limit(8)
                    .toList();
            List<RowPart> parts = new ArrayList<>();
            for (Change change : history) {
                ChangeOrder place = new ChangeOrder(parts.size(), 0, List.of(), parts.size());
                List<String> cells = FIELDS.stream()
                        .map(change.fields::get)
                        .map(value -> value == null ? null : value < 0 ? RowRules.EMPTIED : value.toString())
                        .toList();
                boolean joined = change.topic.equals("j");
                parts.add(
                        change.fields.isEmpty()
                                ? RowPart.deletion(joined, place)
                                : new RowPart(joined, false, place, cells));
            }
            Collections.shuffle(parts, order);
            RowParts row = RowParts.NONE;
            for (RowPart part : parts) {
                row = row.overtake(part) ? row : row.with(part);
            }

            Map<String, Integer> fields = fields(history, true);
            assertThat(row.cells(FIELDS.size()))
                    .isEqualTo(FIELDS.stream()
                            .map(name -> Objects.toString(fields.get(name), null))
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge=true", "join=j"})
    void thePredictionThatWasMadeWhenTheFeaturesCameMeetsTheOutcome(String flags) {
        String outcomes = flags.contains("join") ? "j" : "t";
        try (Driver driver = driver(flags)) {
            driver.solved(1, null, 0, Map.of("a.x", 10.0));
            driver.send("t", new Event("7", "{'a':{'x':2},'z':1}"), 1);
            driver.solved(2, null, 0, Map.of("a.x", 100.0));
            driver.send(outcomes, new Event("7", "{'y':23}"), 2);
            driver.send(outcomes, new Event("7", "{'y':999}"), 3);

            assertThat(driver.predictions())
                    .containsExactly(
                            "7{model:m,row:7,version:1,prediction:20.0,target:null}",
                            "7{model:m,row:7,version:1,prediction:20.0,target:23.0}",
                            "7{model:m,row:7,version:1,prediction:20.0,target:999.0}");
            assertThat(driver.status().error()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge=true", "join=j"})
    void anOutcomeAloneIsNotLearntWithZerosForItsFeatures(String flags) {
        try (Driver driver = driver(flags + " missing=zero")) {
            driver.send(flags.contains("join") ? "j" : "t", new Event("7", "{'y':23}"), 1);
            assertThat(driver.rows()).isEmpty();

            driver.send("7", "{'z':1}");
            assertThat(driver.rows()).isEqualTo(Map.of("7", new Row(Map.of("z", 1.0), 23.0, null)));
        }
    }

    @Test
    void aBadCellKeepsItsRowOutUntilItIsMendedAndCostsNoOtherField() {
        try (Driver driver = driver("merge=true")) {
            driver.send("7", "{'a':{'x':2},'z':1,'y':5}");
            driver.send("7", "{'y':'late'}");
            driver.send("7", "{'z':4}");
            assertThat(driver.rows()).isEmpty();
            assertThat(driver.deadLetters()).singleElement().asString().contains("\"late\" in column y");

            driver.send("7", "{'y':6}");
            assertThat(driver.rows()).isEqualTo(Map.of("7", new Row(Map.of("a.x", 2.0, "z", 4.0), 6.0, null)));
        }
    }

    @Test
    void aFormulaStartsFromRowsThatAreAllStillOpen() {
        String settings = "keyed=true formula=y~x+zone where=state==\"done\"";
        try (Driver driver = new Driver(
                settings,
                List.of(
                        new Event("1", "{'x':1,'zone':'a','state':'open','y':null}"),
                        new Event("2", "{'x':2,'zone':'b','state':'open','y':null}")))) {
            driver.send("2", "{'x':2,'zone':'b','state':'done','y':5}");

            assertThat(driver.rows()).isEqualTo(Map.of("2", new Row(Map.of("x", 2.0, "zone=b", 1.0), 5.0, null)));
        }
    }

    @Test
    void theRowsOfAChangeStreamMeetOutcomesUnderTheirPlainKey() {
        String settings = "target=y join=j columns=x";
        Event order = new Event(
                "{'database':'d','table':'t','pk.id':7}",
                "{'database':'d','table':'t','type':'insert','ts':1,'data':{'id':7,'x':2}}");
        Event outcome = new Event("7", "{'y':3}");
        Plan plan = Planner.plan(
                Driver.spec(settings),
                List.of(
                        Driver.sample(settings, "t", false, List.of(order)),
                        Driver.sample(settings, "j", false, List.of(outcome))),
                Optional.empty());
        try (Driver driver = new Driver(plan, settings)) {
            driver.send("t", order, 1);
            driver.send("j", outcome, 2);

            assertThat(driver.rows()).isEqualTo(Map.of("7", new Row(Map.of("x", 2.0), 3.0, null)));
        }
    }

    @Test
    void aModelsFormulaIsTakenOverOnlyWithItsRulesForGaps() {
        List<Event> first = List.of(new Event("1", "{'x':1,'y':2}"));
        Optional<FeatureDefinition> stored = Optional.of(FeatureDefinition.fromText(
                Driver.plan("formula=y~x", false, first).features()));
        Function<String, Plan> over = settings ->
                Planner.plan(Driver.spec(settings), List.of(Driver.sample(settings, "t", false, first)), stored);

        assertThat(over.apply("formula=y\t~x").notes()).anyMatch(note -> note.startsWith("As m has them"));
        assertThatThrownBy(() -> over.apply("formula=y~x na=-999")).hasMessageContaining("made in another way");
    }

    private static Driver driver(String flags) {
        String settings = "target=y " + flags;
        List<TopicSample> samples = flags.contains("join")
                ? List.of(Driver.sample(settings, "t", false, FEATURES), Driver.sample(settings, "j", false, OUTCOMES))
                : List.of(Driver.sample(settings, "t", false, List.of(FEATURES.get(0), OUTCOMES.get(0))));
        return new Driver(
                Plan.fromJson(Planner.plan(Driver.spec(settings), samples, Optional.empty())
                        .toJson()),
                settings);
    }

    private static Change change(SplittableRandom random, String topic) {
        Map<String, Integer> fields = new TreeMap<>();
        FIELDS.stream()
                .filter(name -> random.nextInt(5) < 3)
                .forEach(name -> fields.put(name, random.nextInt(8) == 0 ? -1 : random.nextInt(1, 100)));
        return new Change(topic, random.nextInt(6), fields);
    }

    private static Map<String, Row> expected(List<Change> history, boolean merge) {
        Map<String, Row> rows = new HashMap<>();
        history.stream().collect(Collectors.groupingBy(Change::row)).forEach((label, changes) -> {
            Map<String, Integer> fields = fields(changes, merge);
            boolean written = changes.stream()
                    .filter(change -> change.topic.equals("t"))
                    .reduce((first, second) -> second)
                    .filter(last -> !last.fields.isEmpty())
                    .isPresent();
            if (written && fields.size() == FIELDS.size()) {
                Map<String, Object> values = Map.of("a.x", (double) fields.get("a.x"), "z", (double) fields.get("z"));
                rows.put(label.toString(), new Row(values, (double) fields.get("y"), null));
            }
        });
        return rows;
    }

    /** What these changes leave of one row, when they are applied in order. */
    private static Map<String, Integer> fields(List<Change> changes, boolean merge) {
        Map<String, Map<String, Integer>> byTopic = Map.of("t", new HashMap<>(), "j", new HashMap<>());
        for (Change change : changes) {
            Map<String, Integer> fields = byTopic.get(change.topic);
            if (!merge || change.fields.isEmpty()) {
                fields.clear();
            }
            fields.putAll(change.fields);
            fields.values().removeIf(value -> value < 0);
        }
        Map<String, Integer> fields = new HashMap<>(byTopic.get("j"));
        fields.putAll(byTopic.get("t"));
        return fields;
    }
}
