package io.lensq.follow.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.follow.topology.Driver.Event;
import io.lensq.follow.topology.Driver.Row;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records that are observations. */
class EventsTest {
    private static final List<Event> FIRST = List.of(new Event("k", "{'trip':{'km':2.5},'wet':true,'n':3,'fare':7}"));

    @Test
    void eachRecordIsARowWhateverItsKey() {
        try (Driver driver = new Driver("target=fare weight=n", FIRST)) {
            driver.send("k", "{'fare':1e1,'n':0.5,'wet':false,'trip':{'km':'4'}}");

            assertThat(driver.rows())
                    .isEqualTo(Map.of(
                            "0:0", new Row(Map.of("trip.km", 2.5, "wet", 1.0), 7.0, 3.0),
                            "0:1", new Row(Map.of("trip.km", 4.0), 10.0, 0.5)));
        }
    }

    @Test
    void gapsAreSkippedAndTombstonesAndNewFieldsAreReported() {
        try (Driver driver = new Driver("target=fare", FIRST)) {
            driver.send("k", "{'trip':null,'wet':true,'n':3,'fare':7}");
            driver.send("k", "{'trip':{'km':NaN},'wet':true,'n':3,'fare':7,'tip':1}");
            driver.send("k", null);

            assertThat(driver.rows()).hasSize(1);
            assertThat(driver.status().skipped()).isEqualTo(3);
            assertThat(driver.log)
                    .contains("new tip")
                    .anyMatch(line -> line.contains("tombstone") && line.contains("--keyed"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                             | is empty
            [1]                                            | not an object
            {'fare':1} {'fare':2}                          | more than one JSON value
            {'fare':1,'fare':2}                            | twice
            {'trip':{'km':1},'trip.km':2}                  | twice
            {'trip':{'km':1e200},'wet':1,'n':1,'fare':1}   | the limit is 1e100
            {'trip':{'km':[1]},'wet':1,'n':1,'fare':1}     | not a number
            {'trip':{'km':'A7Y='},'wet':1,'n':1,'fare':1}  | --scale trip.km=DIGITS
            {'op':'u','after':{'fare':1}}                  | --keyed
            """)
    void aRecordThatCannotBeUsedIsADeadLetter(String value, String reason) {
        try (Driver driver = new Driver("target=fare", FIRST)) {
            driver.send("k", value);

            assertThat(driver.deadLetters()).singleElement().asString().contains(reason);
            assertThat(driver.rows()).hasSize(1);
        }
    }

    @Test
    void aRecordWhoseGroupHasNoRoomIsADeadLetter() {
        try (Driver driver =
                new Driver("target=y group-by=city", List.of(new Event(null, "{'city':'oslo','x':1,'y':2}")))) {
            driver.refused.add("m.lima");
            driver.send(null, "{'city':'lima','x':1,'y':2}");

            assertThat(driver.models()).containsOnlyKeys("m.oslo");
            assertThat(driver.deadLetters()).containsExactly("the record needs the new model m.lima");
        }
    }

    @Test
    void aDeadLetterIsCutToWhatItsTopicTakes() {
        try (Driver driver = new Driver("target=fare", FIRST)) {
            driver.send("k", "x".repeat(400_000));

            assertThat(driver.read("lensq.dead-letters").get(0).value().length).isBetween(90_000, 100_000);
        }
    }

    @Test
    void recordsAreScoredUnderTheirKeysAndTheErrorsAreAveraged() {
        try (Driver driver = new Driver("target=y", List.of(new Event("first", "{'x':1,'y':3}")))) {
            driver.solved(4, null, 1, Map.of("x", 2.0));

            driver.send("a", "{'x':1,'y':4}");
            driver.send("b", "{'x':2,'y':12}");
            driver.send("c", "{'x':3}");
            driver.send("d", "{'y':3}");

            assertThat(driver.predictions())
                    .containsExactly(
                            "first{model:m,row:0:0,version:null,prediction:null,target:3.0}",
                            "a{model:m,row:0:1,version:4,prediction:3.0,target:4.0}",
                            "b{model:m,row:0:2,version:4,prediction:5.0,target:12.0}",
                            "c{model:m,row:0:3,version:4,prediction:7.0,target:null}");
            // The errors are 1 and 7.
            assertThat(driver.status().error()).isEqualTo(5);
        }
    }
}
