package io.lensq.follow.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.follow.topology.Driver.Event;
import io.lensq.follow.topology.Driver.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One random history of a table as each tool would send it, against a plain map of the table. */
class ChangeStreamsTest {
    private record Trip(int id, Integer x, int y) {
        String json(String idField) {
            return "{'" + idField + "':" + id + ",'x':" + x + ",'y':" + y + "}";
        }

        String json() {
            return json("id");
        }

        /** Its id, and the values that differ from the other's. */
        String changedFrom(Trip other) {
            return "{'id':" + id + (Objects.equals(x, other.x) ? "" : ",'x':" + x) + (y == other.y ? "" : ",'y':" + y)
                    + "}";
        }
    }

    /** An insert has no state before it, and a delete none after it. */
    private record Change(Trip before, Trip after) {
        Trip row() {
            return after == null ? before : after;
        }

        String pick(String insert, String update, String delete) {
            return before == null ? insert : after == null ? delete : update;
        }
    }

    enum Tool {
        MAXWELL("target=y", "", ChangeStreamsTest::maxwell),
        MAXWELL_BY_LONG_NAMES("target=data.y id=data.id ignore=ts", "data.", ChangeStreamsTest::maxwell),
        CANAL("target=y", "", ChangeStreamsTest::canal),
        DMS("target=y id=id", "", ChangeStreamsTest::dms),
        GOLDEN_GATE("target=y", "", ChangeStreamsTest::goldenGate),
        GOLDEN_GATE_BY_LONG_NAMES("target=after.y", "after.", ChangeStreamsTest::goldenGate),
        MONGODB("target=y", "", ChangeStreamsTest::mongo),
        CLOUD_EVENTS("target=y", "", ChangeStreamsTest::cloudEvent);

        private final String settings;
        private final String prefix;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Function<Change, Event> writer;

        Tool(String settings, String prefix, Function<Change, Event> writer) {
            this.settings = settings;
            this.prefix = prefix;
            this.writer = writer;
        }
    }

    @ParameterizedTest
    @EnumSource(Tool.class)
    void theModelHoldsTheCompleteRowsOfTheTableAfterEveryChange(Tool tool) {
        SplittableRandom random = new SplittableRandom(26);
        Map<Integer, Trip> table = new HashMap<>(Map.of(1, new Trip(1, 20, 30), 2, new Trip(2, 25, 31)));
        List<Event> first = table.values().stream()
                .map(trip -> tool.writer.apply(new Change(null, trip)))
                .toList();
        try (Driver driver = new Driver(tool.settings, first)) {
            for (int step = 0; step < 100; step++) {
                int id = random.nextInt(1, 8);
                Trip next = new Trip(id, random.nextInt(5) == 0 ? null : random.nextInt(1, 4), random.nextInt(3));
                Trip before = table.remove(id);
                Trip after = before != null && random.nextInt(3) == 0 ? null : next;
                table.compute(id, (same, none) -> after);
                driver.send(tool.writer.apply(new Change(before, after)));

                assertThat(driver.rows().values())
                        .as("step %d", step)
                        .containsExactlyInAnyOrderElementsOf(table.values().stream()
                                .filter(trip -> trip.x != null)
                                .map(trip -> new Row(Map.of(tool.prefix + "x", (double) trip.x), (double) trip.y, null))
                                .toList());
            }
            assertThat(driver.deadLetters()).isEmpty();
        }
    }

    @Test
    void eachRowOfOneRecordCountsThoughAnotherIsBad() {
        String insert =
                "{'type':'INSERT','isDdl':false,'pkNames':null,'data':[{'x':'1','y':'2'},{'x':'%s','y':'3'},{'x':'3','y':'4'}]}";
        try (Driver driver = new Driver("target=y", List.of(new Event(null, insert.formatted("2"))))) {
            driver.send(null, insert.formatted("wide"));
            assertThat(driver.rows()).hasSize(5);
            assertThat(driver.deadLetters()).hasSize(1);
        }
    }

    @Test
    void aTruncateOfOnePartitionLeavesTheOthers() {
        String insert = "{'op':'c','after':{'x':1,'y':2},'source':{'table':'%s'}}";
        List<Event> rows = List.of(new Event("a", insert.formatted("t_1")), new Event("b", insert.formatted("t_2")));
        try (Driver driver = new Driver("target=y", rows)) {
            driver.send(null, "{'op':'t','source':{'table':'t_1'}}");
            assertThat(driver.rows()).containsOnlyKeys("b");
        }
    }

    private static Event maxwell(Change change) {
        String old = change.before == null || change.after == null
                ? ""
                : ",'old':" + change.before.changedFrom(change.after);
        return new Event(
                "{'database':'d','table':'t','pk.id':" + change.row().id + "}",
                "{'database':'d','table':'t','ts':1,'xid':7,'type':'" + change.pick("insert", "update", "delete")
                        + "','data':" + change.row().json() + old + "}");
    }

    private static Event canal(Change change) {
        String texts = change.row().json().replaceAll("(\\d+)", "'$1'");
        return new Event(
                null,
                "{'table':'t','isDdl':false,'pkNames':['id'],'type':'" + change.pick("INSERT", "UPDATE", "DELETE")
                        + "','data':[" + texts + "]}");
    }

    /** It leaves nulls out. */
    private static Event dms(Change change) {
        return new Event(
                "s.t",
                "{'data':" + change.row().json().replace("'x':null,", "")
                        + ",'metadata':{'record-type':'data','partition-key-type':'schema-table','operation':'"
                        + change.pick("insert", "update", "delete") + "'}}");
    }

    /** With compressed updates and deletes. */
    private static Event goldenGate(Change change) {
        String before = change.before == null ? null : change.before.changedFrom(change.before);
        String after = change.after == null
                ? null
                : change.before == null ? change.after.json() : change.after.changedFrom(change.before);
        return new Event(
                null,
                "{'table':'S.T','primary_keys':['id'],'op_type':'" + change.pick("I", "U", "D") + "','before':" + before
                        + ",'after':" + after + "}");
    }

    /** An update lists its changes. */
    private static Event mongo(Change change) {
        String op = change.pick("c", "u", "d");
        String content = switch (op) {
            case "c" -> "'after':" + withinText(change.after.json("_id"));
            case "u" ->
                "'updateDescription':{'updatedFields':"
                        + withinText(change.after.changedFrom(change.before).replace("'id'", "'_id'")) + "}";
            default -> "'after':null";
        };
        return new Event(
                "{'id':'" + change.row().id + "'}",
                "{'op':'" + op + "','source':{'connector':'mongodb'}," + content + "}");
    }

    private static String withinText(String json) {
        return "'" + json.replaceAll("(\\d+)", "{'\\$numberLong':'$1'}").replace("'", "\\'") + "'";
    }

    private static Event cloudEvent(Change change) {
        return new Event(
                "{'id':" + change.row().id + "}",
                "{'specversion':'1.0','id':'e','iodebeziumop':'" + change.pick("c", "u", "d")
                        + "','data':{'before':null,'after':" + (change.after == null ? null : change.after.json())
                        + "}}");
    }
}
