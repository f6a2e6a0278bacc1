package io.lensq.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Op;
import io.lensq.avro.Update;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DatasetTest extends FileTestBase {
    private static final String RATINGS =
            "user,film,stars,at\nann,7,4,x\nann,y,2,x\nbob,8,NA,x\nann,7,5,x\nbob,9,1,x\n";

    @Test
    void targetsComeFromAFileInAnyFormat() {
        String matrix = file("1 2\n3 4\n");
        List<String> expected = List.of("0 {0=1, 1=2} 0", "1 {0=3, 1=4} 2.5");
        List<String> files = List.of(
                file("0\n2.5\n"),
                file("0 2.5\n"),
                file(",y\n0,0\n1,2.5\n"),
                file("y\n0\n2,5\n"),
                file("0 1:7\n2.5 1:8\n"),
                file(Npy.doubles("(2,)", 0, 2.5)),
                file(Npy.doubles("(1, 2)", 0, 2.5)),
                file("%%MatrixMarket matrix coordinate real general\n2 1 1\n2 1 2.5\n"),
                file("%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 2.5\n"),
                file("%%MatrixMarket vector array real general\n2\n0\n2.5\n"));
        assertThat(files)
                .allSatisfy(rhs -> assertThat(rows(matrix, "--rhs", rhs)).isEqualTo(expected));
        assertThat(rows(matrix, "--rhs", file("0,0\n2,5\n"), "--decimal", "comma"))
                .isEqualTo(expected);
    }

    @Test
    void targetsStayWithTheirRowsWhenRowsAreSkipped() {
        int count = 10_000;
        String matrix = file("x\n" + lines(count, i -> i % 3 == 0 ? "NA" : "" + i));
        String rhs = file("u,v\n" + lines(count, i -> "1," + (i % 5 == 0 ? "" : -i)));
        assertThat(rows(matrix, "--rhs", rhs, "--target", "v"))
                .isEqualTo(IntStream.range(0, count)
                        .filter(i -> i % 3 != 0 && i % 5 != 0)
                        .mapToObj(i -> i + " {x=" + i + "} " + -i)
                        .toList());
        refusal(matrix, "--rhs", rhs).hasMessageContainingAll("u, v", "--target");
    }

    @Test
    void theCountsOfRowsAndTargetsMustAgree() {
        refusal(file("1 2\n3 4\n"), "--rhs", file("5\n")).hasMessageContainingAll("2 rows", "1 target");
        refusal(file("1 2\n"), "--rhs", file("5\n6\n")).hasMessageContainingAll("1 row", "2 targets");
    }

    @Test
    void aStrayWordUnderTheHeaderOfTheTargetsIsNotTakenForTheHeader() {
        refusal(file("1\n2\n"), "--rhs", file("y\noops\n3\n4\n")).hasMessageContainingAll("line 2", "oops");
    }

    @Test
    void tablesAndLibsvmWantAnInterceptAndTheRestDoNot() {
        assertThat(wantsIntercept(file("x,y\n1,2\n"), "--target", "y")).isTrue();
        assertThat(wantsIntercept(file("1 1:2\n"))).isTrue();
        assertThat(wantsIntercept(file("x,y\n1,2\n"), "--rhs", file("3\n"))).isFalse();
        assertThat(wantsIntercept(file(RATINGS), "--entries", "user,film,stars"))
                .isFalse();
    }

    @Test
    void entriesApplyInFileOrder() {
        String file = file(RATINGS);
        assertThat(rows(file, "--entries", "user,film,stars", "--target", "y"))
                .containsExactly("ann {7=5} 2", "bob {9=1} null");
        assertThat(rows(file, "--entries", "user,film,stars", "--target", "y", "--ignore", "9"))
                .containsExactly("ann {7=5} 2");
        refusal(file, "--entries", "user,film,stars", "--target", "stars").hasMessageContaining("label stars");
        refusal(file, "--entries", "user,film").hasMessageContaining("three");
    }

    @Test
    void entriesTakeTargetsByRowNumber() {
        String file = file("1 a 5\n0 b 6\n");
        assertThat(rows(file, "--entries", "0,1,2", "--rhs", file("7\n8\n"))).containsExactly("1 {a=5} 8", "0 {b=6} 7");
        refusal(file, "--entries", "0,1,2", "--rhs", file("7\n")).hasMessageContaining("line 1");
    }

    @Test
    void aCorrectedFileCorrectsTheModel() {
        String[] flags = {"--target", "y", "--id", "id"};
        List<Update> first = updates(file("id,x,c,y\n7,1,a,2\n07,3,a,4\nk,5,b,6\n"), flags);
        List<Update> corrected = updates(file("id,x,c,y\nk,NA,b,6\n07,3,b,4\n7,0,a,9\n"), flags);
        assertThat(new PlainModel().apply(first).apply(first).rows())
                .containsExactly("7 {c=a=1, x=1} 2", "07 {c=a=1, x=3} 4", "k {c=b=1, x=5} 6");
        assertThat(new PlainModel().apply(first).apply(corrected).rows())
                .containsExactly("7 {c=a=1} 9", "07 {c=b=1, x=3} 4");
    }

    @Test
    void idsMustBePresentAndDistinct() {
        refusal(file("id,x,y\na,1,2\nb,3,4\na,5,6\n"), "--target", "y", "--id", "id")
                .hasMessageContainingAll("line 4", "line 2");
        refusal(file("id,x,y\na,1,2\n,3,4\n"), "--target", "y", "--id", "id").hasMessageContaining("line 3");
    }

    @Test
    void appendingAddsRowsEachTime() {
        String file = file("id,x,y\n5,1,2\n6,3,4\n");
        PlainModel model = new PlainModel();
        try (Dataset dataset = open(file, "--target", "y")) {
            dataset.forEachUpdate("m", false, (update, time) -> model.apply(update));
            dataset.forEachUpdate("m", true, (update, time) -> model.apply(update));
            dataset.forEachUpdate("m", true, (update, time) -> model.apply(update));
        }
        assertThat(model.rows()).hasSize(6);
        try (Dataset named = open(file, "--target", "y", "--id", "id")) {
            assertThatThrownBy(() -> named.forEachUpdate("m", true, (update, time) -> model.apply(update)))
                    .hasMessageContaining("--append");
        }
    }

    @Test
    void aRowOfAMillionEntriesGoesInSmallRecordsWithItsTargetLast() {
        double[] values = new Random(1).doubles(1_000_000).map(x -> -x / 1e30).toArray();
        List<Update> updates = updates(file(Npy.doubles("(1, 1000000)", values)), "--rhs", file("3\n"));
        assertSplit(updates);
        double[] sent = new double[values.length];
        for (Update update : updates.subList(1, updates.size())) {
            int column = update.getFrom() == null ? 0 : update.getFrom().intValue();
            for (Object value : (List<?>) update.getValues()) {
                sent[column++] = (Double) value;
            }
        }
        assertThat(Arrays.mismatch(sent, values)).isEqualTo(-1);
    }

    @Test
    void aRowWithLongNamesIsSplitToo() {
        String names = IntStream.range(0, 5000)
                .mapToObj(i -> "c" + "\u0001".repeat(240) + i)
                .collect(Collectors.joining(","));
        List<Update> updates = updates(file(names + ",y\n" + "1,".repeat(5000) + "3\n"), "--target", "y");
        assertSplit(updates);
        assertThat(new PlainModel().apply(updates).entries("0")).hasSize(5000);
    }

    @Test
    void stdinIsReadZippedOrNot() {
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream(gzip("x,y\n1,2\n".getBytes(UTF_8))));
            assertThat(rows("-", "--target", "y")).containsExactly("0 {x=1} 2");
            refusal("-", "--rhs", "-").hasMessageContaining("not both");
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void linesAppendedAfterTheCheckAreNotSent() throws IOException {
        String file = file("x,y\n1,2\n");
        PlainModel model = new PlainModel();
        try (Dataset dataset = open(file, "--target", "y")) {
            Files.writeString(Path.of(file), "3,4\nbroken,", StandardOpenOption.APPEND);
            dataset.forEachUpdate("m", false, (update, time) -> model.apply(update));
        }
        assertThat(model.rows()).containsExactly("0 {x=1} 2");
    }

    @Test
    void whatIsNoDataFileIsSaidToBeNone() {
        byte[] zipped = gzip(("x,y\n" + lines(5000, i -> i + ",1")).getBytes(UTF_8));
        refusal(file(Arrays.copyOf(zipped, zipped.length - 20)), "--target", "y")
                .hasMessageContaining("cut short");
        refusal(file("PK\3\4rest"), "--target", "y").hasMessageContaining("zip archive is damaged");
        refusal(file(""), "--target", "y").hasMessageContaining("no rows");
        refusal(file("x,y\n"), "--target", "y").hasMessageContaining("no rows");
        refusal(file("x,y\n1,2\n")).hasMessageContainingAll("--target", "x, y");
        refusal(folder.resolve("absent").toString()).hasMessageContaining("no such file");
        refusal(folder.toString()).hasMessageContaining("directory");
    }

    @Test
    void aFaultAmongTheTargetsAdvisesNoFlagThatOnlyTheRowsTake() {
        String matrix = file("1\n2\n3\n");
        String[] flags = {"--header", "--ignore", "--delimiter", "--skip-lines"};
        refusal(matrix, "--rhs", file("y\noops\n3\n4\n"))
                .hasMessageContaining("oops")
                .hasMessageNotContainingAny(flags);
        refusal(matrix, "--rhs", file("u,v\n1,2\n3,4,5\n6,7\n"), "--target", "v")
                .hasMessageContaining("line 3")
                .hasMessageNotContainingAny(flags);
        refusal(matrix, "--rhs", file("1\n2\n3\n"), "--target", "v")
                .hasMessageContaining("No header")
                .hasMessageNotContainingAny(flags);
    }

    @Test
    void aLastRowOfTotalsIsSkippedEvenWithoutALabel() {
        String file = file("id,c,x,y\na,u,3,10.5\nb,v,4,NA\nc,u,5,12\nd,v,4,11.25\n,All,16,33.76\n");
        assertThat(rows(file, "--target", "y", "--id", "id"))
                .containsExactly("a {c=u=1, x=3} 10.5", "c {c=u=1, x=5} 12", "d {c=v=1, x=4} 11.25");
        assertThat(notes(file, "--target", "y", "--id", "id")).contains("skipped line 6, which holds the totals");
    }

    @Test
    void aLastRowThatOnlyResemblesTotalsIsData() {
        assertThat(rows(file("x,y\n1,2\n2,4\n3,6\n"), "--target", "y")).hasSize(3);
        assertThat(rows(file("x,y\n1,3\n1,3\n2,6\n4,12\n8,24\n"), "--target", "y"))
                .hasSize(5);
        assertThat(rows(file("x,z,y\n1,1,2\n1,1,2\n1,1,2\n3,1,6\n"), "--target", "y"))
                .hasSize(4);
        assertThat(rows(file("1 2\n1 2\n1 2\n3 6\n"), "--rhs", file("1\n1\n1\n3\n")))
                .hasSize(4);
    }

    @Test
    void aFewRowsThatAddUpAreAllKeptAndTheLastIsPointedOut() {
        String file = file("x,y\n1,2\n2,4\n3,6\n4,8\n" + "0,0\n".repeat(10) + "10,20\n");

        assertThat(rows(file, "--target", "y")).hasSize(15);
        assertThat(notes(file, "--target", "y")).contains("read line 16 as data");
    }

    @Test
    void theSumsOfTenRowsAreSkippedWithNoIdToGoBy() {
        String file = file("x,z,y\n" + "1,0.1,3\n2,0.2,5\n3,-0.3,7\n".repeat(4) + "24,0,60\n");

        assertThat(rows(file, "--target", "y")).hasSize(12);
        assertThat(notes(file, "--target", "y")).contains("skipped line 14");
    }

    @Test
    void zerosDoublingsAndAnOutlierAmongCentredRowsAreNoTotals() {
        String centred = "1,1\n-1,-1\n".repeat(2000) + "1,1\n".repeat(3) + "6,5\n";
        for (String data : List.of("0,0\n".repeat(20), "1,1\n1,1\n2,2\n", centred)) {
            String file = file("x,y\n" + data);

            assertThat(rows(file, "--target", "y")).hasSize((int) data.lines().count());
            assertThat(notes(file, "--target", "y")).doesNotContain("rows above");
        }
    }

    private static void assertSplit(List<Update> updates) {
        assertThat(updates.get(0).getOp()).isEqualTo(Op.DELETE);
        assertThat(updates.subList(0, updates.size() - 1)).allMatch(update -> update.getTarget() == null);
        assertThat(updates.get(updates.size() - 1).getTarget()).isEqualTo(3.0);
        for (Encoding encoding : Encoding.values()) {
            Wire wire = Wire.of(encoding, Map.of());
            assertThat(updates.stream()
                            .mapToInt(update -> wire.encode("updates", update).length)
                            .max()
                            .orElseThrow())
                    .isLessThan(500_000);
        }
    }

    private static boolean wantsIntercept(String file, String... flags) {
        try (Dataset dataset = open(file, flags)) {
            return Boolean.TRUE.equals(dataset.modelOptions(Map.of()).get("intercept"));
        }
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }
}
