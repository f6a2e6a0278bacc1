package io.lensq.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The columns that model options name, and the time of a row. */
class TagsAndTimesTest extends FileTestBase {
    private static final String SALES = "x,store,day,n,y\n1,7.0,a^b,2,1\n2,,c,3,0\n3,8,c,4,1\n";

    @Test
    void aClusterIsReadAsACategoryAndBecomesATag() {
        try (Dataset dataset =
                open(file(SALES), Map.of("cluster", "Store", "offset", "n"), "--target=y", "--ignore=day")) {
            assertThat(rows(dataset)).containsExactly("0 {n=2, store=7=1, x=1} 1", "2 {n=4, store=8=1, x=3} 1");
            assertThat(dataset.columns()).containsExactly("x", "n");
            assertThat(dataset.modelOptions(Map.of()))
                    .isEqualTo(Map.of("cluster", "store", "tags", "store", "offset", "n", "intercept", true));
        }
    }

    @Test
    void aClusterThatIsAFeatureTooIsNoTag() {
        for (String[] flags : new String[][] {
            {"--target=y", "--categorical=store"}, {"--formula=y ~ C(store)"}, {"--formula=y ~ store"}
        }) {
            try (Dataset dataset = open(file(SALES), Map.of("cluster", "store"), flags)) {
                assertThat(dataset.modelOptions(Map.of()))
                        .containsEntry("cluster", "store")
                        .doesNotContainKey("tags");
            }
        }
        try (Dataset dataset = open(file(SALES), Map.of("cluster", "store"), "--formula=y ~ x:store")) {
            assertThat(rows(dataset).get(0)).isEqualTo("0 {store=7=1, x:store=7} 1");
        }
    }

    @Test
    void aPairIsSpeltAlikeByAFlagAndByAFormula() {
        try (Dataset flag = open(file(SALES), Map.of("absorb", "store^day"), "--target=y", "--columns=x");
                Dataset formula = open(file(SALES), "--formula=y ~ x | store^day")) {
            assertThat(rows(flag)).isEqualTo(rows(formula)).contains("0 {store^day=7^a\\^b=1, x=1} 1");
            assertThat(formula.modelOptions(Map.of())).containsEntry("absorb", "store^day");
        }
    }

    @Test
    void aTagMayHaveMoreLevelsThanAFeature() {
        String file = file(IntStream.range(0, 100_010)
                .mapToObj(i -> "1,u" + i + ",2\n")
                .collect(Collectors.joining("", "x,user,y\n", "")));
        try (Dataset dataset = open(file, Map.of("absorb", "user"), "--target=y")) {
            assertThat(dataset.rowCount()).isEqualTo(100_010);
        }
    }

    @Test
    void aTargetOutsideItsFamilyIsRefusedWithItsLine() {
        String file = file("x,y\n1,1\n2,2\n3,-1\n");
        assertThatThrownBy(() -> open(file, Map.of("family", "binomial"), "--target=y"))
                .hasMessageContainingAll("line 3", "from 0 to 1");
        assertThatThrownBy(() -> open(file, Map.of("family", "poisson"), "--formula=y ~ x"))
                .hasMessageContainingAll("line 4", "below 0");
    }

    @Test
    void ofTwoWordsTheSecondIsTheSuccess() {
        try (Dataset dataset =
                open(file("x,y\n1,stayed\n2,churned\n"), Map.of("family", "binomial"), "--formula=y ~ x")) {
            assertThat(rows(dataset)).containsExactly("0 {x=1} 1", "1 {x=2} 0");
        }
    }

    @Test
    void everySpellingOfATimeIsTheSameInstant() {
        ZoneId zone = ZoneId.of("America/New_York");
        List<Instant> times = new Random(5)
                .longs(150, 100_000_000, 4_000_000_000L)
                .mapToObj(Instant::ofEpochSecond)
                // An hour that a change of the clocks repeats has no one reading.
                .filter(time -> time.atZone(zone).getHour() != 1)
                .toList();
        List<Function<Instant, Object>> spellings = List.of(
                time -> time,
                Instant::getEpochSecond,
                Instant::toEpochMilli,
                time -> time.toEpochMilli() * 1000,
                time -> time.atOffset(ZoneOffset.ofHoursMinutes(5, 30)),
                time -> time.atZone(zone).toLocalDateTime(),
                time -> DateTimeFormatter.ofPattern("dd.MM.uuuu HH:mm:ss").format(time.atZone(zone)),
                time -> DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS 'UTC'")
                        .format(time.atOffset(ZoneOffset.UTC)));
        for (Function<Instant, Object> spelling : spellings) {
            assertThat(times(times.stream().map(spelling).toList(), "--time-zone=" + zone))
                    .isEqualTo(times);
        }
    }

    @Test
    void aDayStartsAtMidnightInTheZone() {
        for (Object day : List.of("2024-01-31", "2024-01-31Z", 20240131, 19753)) {
            assertThat(times(List.of(day), "--time-zone=+01:00"))
                    .containsExactly(Instant.parse("2024-01-30T23:00:00Z"));
        }
        assertThat(times(List.of("infinity", "2024-01-31", "", "infinity"))).hasSize(1);
    }

    @Test
    void theUnitOfATimeIsPrintedAndAStrayOneIsRefused() {
        assertThat(notes(file("at,x,y\n1700000000000,1,1\n"), "--target=y", "--time=at"))
                .contains("at as milliseconds since 1970");
        assertThatThrownBy(() -> times(List.of(1700000000000L, 1700000000001L, 1700000000)))
                .hasMessageContainingAll("line 4", "milliseconds");
    }

    @Test
    void aLeftOutIdThatRepeatsIsNamed() {
        String file = file(IntStream.range(0, 300)
                .mapToObj(i -> i + "," + i % 50 + "," + i % 40 + "," + i % 7 + ",1\n")
                .collect(Collectors.joining("", "order_id,age,user,x,y\n", "")));
        try (Dataset plain = open(file, "--formula=y ~ x");
                Dataset absorbed = open(file, "--formula=y ~ x | user")) {
            assertThat(plain.adviceOnClusters().orElseThrow()).contains("--cluster user");
            assertThat(absorbed.adviceOnClusters()).isEmpty();
        }
    }

    private List<Instant> times(List<?> cells, String... flags) {
        String file =
                file(cells.stream().map(cell -> "1," + cell + ",2\n").collect(Collectors.joining("", "x,at,y\n", "")));
        List<Instant> times = new ArrayList<>();
        try (Dataset dataset = open(
                file,
                Stream.concat(Stream.of(flags), Stream.of("--target=y", "--time=at"))
                        .toArray(String[]::new))) {
            dataset.forEachUpdate("m", false, (update, time) -> times.add(Instant.ofEpochMilli(time)));
        }
        return times;
    }
}
