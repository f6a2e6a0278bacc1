package io.lensq.follow.topology;

import static io.lensq.follow.topology.Driver.change;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.follow.topology.Driver.Event;
import io.lensq.follow.topology.Driver.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table's changes, against a plain map of the table. */
class ChangesTest {
    private static final String PLACEHOLDER = "'__debezium_unavailable_value'";
    private static final String TRUNCATE = "{'op':'t','source':{'connector':'postgresql'}}";

    private record Shipment(Integer x, Integer y, String group, String kind) {
        String json(boolean leaveOutTexts) {
            return "'x':" + x + ",'y':" + y + ",'g':"
                    + (leaveOutTexts ? PLACEHOLDER : group == null ? null : "'" + group + "'") + ",'kind':"
                    + (leaveOutTexts ? PLACEHOLDER : "'" + kind + "'");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " id=id"})
    void eachGroupHoldsTheCompleteRowsOfTheTableAfterEveryChange(String naming) {
        SplittableRandom random = new SplittableRandom(16);
        Map<Integer, Shipment> table = new HashMap<>(Map.of(0, new Shipment(1, 2, "a", "box")));
        try (Driver driver = new Driver(
                "target=y columns=x,kind group-by=g" + naming,
                List.of(change("r", 0, table.get(0).json(false))))) {
            for (int step = 0; step < 600; step++) {
                changeAtRandom(table, driver, random);

                Map<String, Map<String, Row>> expected = new HashMap<>();
                table.forEach((id, row) -> {
                    if (row.x != null && row.y != null && row.group != null) {
                        expected.computeIfAbsent("m." + row.group, model -> new HashMap<>())
                                .put(
                                        id.toString(),
                                        new Row(
                                                Map.of("x", (double) row.x, "kind=" + row.kind, 1.0),
                                                (double) row.y,
                                                null));
                    }
                });
                assertThat(driver.models()).as("step %d", step).isEqualTo(expected);
            }
            assertThat(driver.deadLetters()).isEmpty();
            assertThat(driver.admitted).containsExactlyInAnyOrder("m.a", "m.b", "m.c");
        }
    }

    private static void changeAtRandom(Map<Integer, Shipment> table, Driver driver, SplittableRandom random) {
        int id = random.nextInt(20);
        Shipment old = table.get(id);
        Integer x = random.nextInt(8) == 0 ? null : random.nextInt(1, 100);
        Integer y = random.nextInt(8) == 0 ? null : random.nextInt(100);
        int kind = random.nextInt(100);
        if (kind < 2) {
            table.clear();
            driver.send(null, TRUNCATE);
        } else if (kind < 5) {
            table.forEach((each, row) -> driver.send(change("r", each, row.json(false))));
        } else if (old != null && kind < 30) {
            table.remove(id);
            driver.send(change("d", id, ""));
            driver.send("{'id':" + id + "}", null);
        } else if (old != null && kind < 50) {
            table.put(id, new Shipment(x, y, old.group, old.kind));
            driver.send(change("u", id, table.get(id).json(true)));
        } else {
            String group = Arrays.asList("a", "b", "c", null).get(random.nextInt(4));
            table.put(id, new Shipment(x, y, group, random.nextBoolean() ? "box" : "pallet"));
            driver.send(change(old == null ? "c" : "u", id, table.get(id).json(false)));
        }
    }

    @Test
    void everyFormOfAFlattenedDeleteDeletes() {
        List<Event> rows = IntStream.rangeClosed(1, 5)
                .mapToObj(id -> new Event("{'id':" + id + "}", "{'id':" + id + ",'x':1,'y':2}"))
                .toList();
        try (Driver driver = new Driver("target=y keyed=true", rows)) {
            driver.send("{'id':1}", null);
            driver.send("{'id':2}", "null");
            driver.send("{'id':3}", "{'id':3,'x':0,'y':0,'__deleted':'true'}");
            driver.send("{'schema':{'type':'struct'},'payload':{'id':4.0}}", "{'schema':null,'payload':null}");

            assertThat(driver.rows()).isEqualTo(Map.of("5", new Row(Map.of("x", 1.0), 2.0, null)));
        }
    }

    @Test
    void aTableWithNoKeyIsFollowedByItsIdAlsoWhenThatChanges() {
        String row = "{'a':%d,'b':'p,q','x':1,'y':2}";
        try (Driver driver = new Driver(
                "target=y id=a,b", List.of(new Event(null, "{'op':'c','after':" + row.formatted(1) + "}")))) {
            driver.send(null, "{'op':'u','before':" + row.formatted(1) + ",'after':" + row.formatted(2) + "}");
            assertThat(driver.rows()).containsOnlyKeys("2,p\\,q");

            driver.send(null, "{'op':'d','before':" + row.formatted(2) + "}");
            assertThat(driver.rows()).isEmpty();
        }
    }

    @Test
    void aRowWhoseNewStateCannotBeUsedIsADeadLetterAndLeaves() {
        try (Driver driver =
                new Driver("target=y", List.of(change("r", 1, "'x':1,'y':2"), change("r", 2, "'x':2,'y':3")))) {
            driver.send(change("u", 1, "'x':'wide','y':2"));
            driver.send(change("c", 3, "'x':" + PLACEHOLDER + ",'y':2"));
            driver.send("{'id':2}", "{broken");

            assertThat(driver.rows()).containsOnlyKeys("2");
            assertThat(driver.deadLetters())
                    .satisfiesExactly(
                            reason -> assertThat(reason).startsWith("\"wide\" in column x is not a number"),
                            reason -> assertThat(reason)
                                    .startsWith("x is a placeholder")
                                    .contains("REPLICA IDENTITY"),
                            reason -> assertThat(reason).startsWith("the record is not valid JSON"));
        }
    }

    @Test
    void aTruncateSparesLaterRowsOfOtherPartitionsAndStopsEarlierOnesThatComeAfterIt() {
        try (Driver driver = new Driver("target=y", List.of(change("r", 0, "'x':1,'y':2")))) {
            driver.send(change("d", 0, ""));
            driver.send(write("before", at(1, 0, 90)));
            driver.send(write("after", at(1, 1, 110)));
            driver.send(new RowEvent.Truncate(RowPart.deletion(false, at(2, 0, 100)), ""));
            driver.send(write("before, and late", at(3, 0, 95)));
            driver.send(write("after, and late", at(3, 1, 105)));

            assertThat(driver.rows()).containsOnlyKeys("after", "after, and late");
        }
    }

    @Test
    void aRecordThatWasOvertakenBringsNoDeletedRowBack() {
        try (Driver driver = new Driver("target=y", List.of(change("r", 0, "'x':1,'y':2")))) {
            driver.send(new RowEvent.Delete(RowPart.deletion(false, at(1, 0, 200)), "7"));
            driver.send(write("7", at(2, 0, 100)));

            assertThat(driver.rows()).containsOnlyKeys("0");
        }
    }

    @Test
    void aTruncateOfMoreRowsThanOneSliceTakesThemAll() {
        try (Driver driver = new Driver("target=y", List.of(change("r", 0, "'x':1,'y':2")))) {
            for (int id = 1; id <= RowProcessor.SLICE; id++) {
                driver.send(write("row" + id, new ChangeOrder(0, 0, List.of(), 0)));
            }
            assertThat(driver.rows()).hasSize(RowProcessor.SLICE + 1);

            driver.send(null, TRUNCATE);

            assertThat(driver.rows()).isEmpty();
        }
    }

    @Test
    void rowEventsKeepTheirBytes() {
        byte[] stored = HexFormat.of()
                .parseHex("01" + "57" + "0102" + "0103" + "04" + "0172" + "02" + "010137" + "00" + "00" + "00");

        RowEvent event = new RowEvent.Write(
                new RowPart(false, true, new ChangeOrder(1, 2, List.of(3L), 4), Arrays.asList("7", null)),
                "r",
                null,
                null);

        // Release 1.1.0 overlooks what follows.
        assertThat(event.toBytes()).startsWith(stored);
        assertThat(RowEvent.read(event.toBytes())).isEqualTo(event);
        assertThat(RowEvent.read(stored)).isEqualTo(event);
    }

    private static RowEvent write(String label, ChangeOrder order) {
        return new RowEvent.Write(new RowPart(false, true, order, Arrays.asList("1", "2", null)), label, null, null);
    }

    /** The connector's clock says nothing here, so the position in the log must decide. */
    private static ChangeOrder at(int partition, long offset, long position) {
        return new ChangeOrder(partition, offset, List.of(position, 1L), 0);
    }
}
