package io.lensq.follow.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.follow.topology.Driver.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row's time, and what a window leaves in the follower's store. */
class WindowTest {
    private static final long DAY = 86_400_000;
    private static final long START = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();

    @ParameterizedTest
    @CsvSource({"keyed=true, 500", "merge=true, 1000"})
    void theStoreKeepsTheRowsOfTheWindowAndFewOthers(String flag, int kept) {
        String settings = "target=y window=500s " + flag;
        try (Driver driver =
                new Driver(Driver.plan(settings, false, List.of(new Event("k", "{'x':1,'y':2}"))), settings)) {
            for (int second = 0; second < 3000; second++) {
                // Every other row never gets its outcome.
                driver.send(
                        "t",
                        new Event("k" + second, second % 2 == 0 ? "{'x':1,'y':2}" : "{'x':1}"),
                        START + 1000L * second);
            }

            assertThat(labels(driver))
                    .containsAll(IntStream.range(3000 - kept, 3000)
                            .mapToObj(second -> "k" + second)
                            .toList())
                    .hasSizeLessThan(kept * 3 / 2 + 2);
        }
    }

    @Test
    void aQuietGroupKeepsItsRowsAsItsModelDoes() {
        String settings = "target=y window=10s keyed=true group-by=g";
        Event quiet = new Event("quiet", "{'g':'a','x':1,'y':2}");
        try (Driver driver = new Driver(Driver.plan(settings, false, List.of(quiet)), settings)) {
            driver.send("t", quiet, START);
            for (int second = 0; second < 600; second++) {
                driver.send("t", new Event("k" + second, "{'g':'b','x':1,'y':2}"), START + 1000L * second);
            }
            driver.send("quiet", null);

            assertThat(labels(driver)).doesNotContain("k0");
            assertThat(driver.models()).containsOnlyKeys("m.b");
        }
    }

    @Test
    void onlyTheRowsOwnTimesReachTheModel() {
        try (Driver driver = new Driver("target=y keyed=true time=at", List.of(at("a", 9), at("b", 5), at("c", 1)))) {
            driver.send(at("b", 2));
            driver.send("c", null);
            driver.send("never seen", null);
            driver.send("d", "{'x':1,'y':2}");

            assertThat(driver.rows()).containsOnlyKeys("a", "b");
            assertThat(driver.times).isEqualTo(Map.of("a", START + 9 * DAY, "b", START + 2 * DAY));
            assertThat(driver.newest).isEqualTo(START + 9 * DAY);
        }
    }

    @Test
    void aRowOfReleaseOneOneOpensAndThatReleaseCanReadTodays() {
        byte[] stored = HexFormat.of().parseHex("01" + "0102" + "0103" + "04" + "016d" + "00" + "02" + "010137" + "00");

        RememberedRow row = RememberedRow.read(stored);

        assertThat(row.parts().all())
                .containsExactly(
                        new RowPart(false, true, new ChangeOrder(1, 2, List.of(3L), 4), Arrays.asList("7", null)));
        assertThat(row.model()).isEqualTo("m");
        assertThat(row.learnt()).isTrue();
        assertThat(row.withTime(5).toBytes()).startsWith(stored);
        assertThat(RememberedRow.read(row.withTime(5).toBytes())).isEqualTo(row.withTime(5));
    }

    private static Event at(String key, int day) {
        return new Event(key, "{'at':'" + Instant.ofEpochMilli(START + day * DAY) + "','x':" + day + ",'y':2}");
    }

    private static List<String> labels(Driver driver) {
        List<String> labels = new ArrayList<>();
        new RowStore(driver.store()).scan("", Integer.MAX_VALUE, (label, row) -> labels.add(label));
        return labels;
    }
}
