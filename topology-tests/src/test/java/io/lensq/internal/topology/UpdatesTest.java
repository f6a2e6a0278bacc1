package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static io.lensq.internal.topology.Driver.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.Complex;
import io.lensq.avro.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class UpdatesTest extends DriverTest {
    @Test
    void everyKindOfUpdateShapesTheSolution() {
        lensq.update("m", "'row':0,'values':[9,9,9],'target':1");
        lensq.update("m", "'row':'0','values':{'0':1},'op':'replace'");
        lensq.update("m", "'row':0,'column':0,'value':1,'target':5,'op':'add'");
        lensq.update("m", "'row':'b','values':[4,7],'from':1");
        lensq.update("m", "'row':'b','column':'2','value':0");
        lensq.update("m", "'row':'b','target':2");
        lensq.update("m", "'values':{'2':1},'target':10");
        lensq.update("m", "'values':{'2':1},'target':20");
        lensq.update("m", "'row':8,'values':[1,1,1],'target':100");
        lensq.update("m", "'row':8,'op':'delete'");
        lensq.update("m", "'row':'a/b','values':[1,1,1],'target':100");
        lensq.pipe(TOPICS.updates(), new TestRecord<>(json("m/a/b"), (byte[]) null));
        lensq.update("m", "'row':9,'values':[1,1,1]");

        Solution solution = lensq.solve("m");

        assertValues(solution.getCoefficients(), 6.0 / 2, 2.0 / 4, (10 + 20) / 2.0);
        assertThat(solution.getRowCount()).isEqualTo(4);
        assertThat(solution.getEntryCount()).isEqualTo(4);
        assertThat(solution.getRowsWithoutTarget()).isEqualTo(1);
        assertThat(solution.getRowWeights()).containsOnlyKeys("0", "b", "@0:6", "@0:7");
    }

    @Test
    void modelsDoNotMix() {
        identity("m", 1, 2);
        identity("m.2", 3, 4);

        assertValues(lensq.solve("m").getCoefficients(), 1, 2);
        assertValues(lensq.solve("m.2").getCoefficients(), 3, 4);
    }

    @Test
    void deletingAnOutlierRestoresTheSolutionBitForBit() {
        for (int i = 0; i < 300; i++) {
            lensq.update("m", "'row':%d,'values':[%s,%s],'target':%d".formatted(i, 0.1 * i, Math.sin(i), i % 7));
        }
        String sampled = "'options':{'sampleRows':50,'seed':3}";
        Solution before = lensq.ok("m", "solve", sampled).getSolution();

        lensq.update("m", "'row':'outlier','values':[1e30,1],'target':1e30");
        lensq.solve("m");
        lensq.update("m", "'row':'outlier','op':'delete'");

        assertThat(lensq.ok("m", "solve", sampled).getSolution().getCoefficients())
                .isEqualTo(before.getCoefficients());
    }

    @Test
    void complexValuesReachEveryAnswer() {
        lensq.update("m", "'row':0,'column':0,'value':{'re':0,'im':2},'target':{'re':4,'im':6}");
        lensq.solve("m");

        assertComplex(lensq.ok("m", "query", "'columns':[0]").getValues().get("0"), 3, -2);
        assertComplex(
                lensq.ok("m", "sample", "'count':1").getSamples().getValues().get(0), 3, -2);
        assertComplex(lensq.ok("m", "predict", "'values':[{'re':0,'im':1}]").getPrediction(), 2, 3);
    }

    @Test
    void aWindowCountsFromTheNewestUpdate() {
        lensq.ok("m", "configure", "'options':{'window':'10s'}");
        lensq.updateAt(1000, "m", "'row':'old','values':[1],'target':100");
        lensq.updateAt(1000, "m", "'row':'refreshed','values':[1],'target':100");
        lensq.updateAt(5000, "m", "'row':'at the edge','values':[1],'target':2");
        lensq.updateAt(9000, "m", "'row':'refreshed','target':4");
        lensq.updateAt(15_000, "m", "'row':'new','values':[1],'target':6");

        assertValues(lensq.solve("m").getCoefficients(), 4);
    }

    @Test
    void eachBadUpdateIsDeadLetteredAsItCameAndChangesNothing() {
        identity("m", 2, 3);
        lensq.update("m", "'row':'big','values':[1,1e100]");
        Map<String, String> reasons = Map.ofEntries(
                Map.entry("{'model':'a b','row':0,'target':1}", "cannot name a model"),
                Map.entry("{'model':'m','row':-1,'target':1}", "negative"),
                Map.entry("{'model':'m','row':'" + "x".repeat(257) + "','target':1}", "257 bytes"),
                Map.entry("{'model':'m','row':0,'values':[7,1e101]}", "1e100"),
                Map.entry("{'model':'m','row':0,'values':[7,7],'from':9223372036854775807}", "run must lie"),
                Map.entry("{'model':'m','row':0,'values':{'0':7},'from':1}", "array"),
                Map.entry("{'model':'m','row':0,'column':0}", "needs a \"value\""),
                Map.entry("{'model':'m','row':0,'value':7}", "needs a \"column\""),
                Map.entry("{'model':'m','row':0,'column':0,'value':7,'op':'delete'}", "set it to 0"),
                Map.entry("{'model':'m','op':'delete'}", "needs a \"row\""),
                Map.entry("{'model':'m','row':0}", "changes nothing"),
                Map.entry("{'model':'m','row':'big','values':[7,1e100],'target':1,'op':'add'}", "above 1e100"));

        reasons.forEach((record, reason) -> {
            RecordHeaders headers = new RecordHeaders();
            headers.add("trace", json("t1"));
            lensq.pipe(TOPICS.updates(), new TestRecord<>(json("key"), json(record), headers));

            assertThat(lensq.take(TOPICS.deadLetters())).singleElement().satisfies(letter -> {
                assertThat(letter.key()).isEqualTo(json("key"));
                assertThat(letter.value()).isEqualTo(json(record));
                assertThat(header(letter, "trace")).isEqualTo("t1");
                assertThat(header(letter, "__streams.errors.message")).contains(reason);
                assertThat(header(letter, "__streams.errors.topic")).isEqualTo("lensq.updates");
            });
        });
        assertValues(lensq.solve("m").getCoefficients(), 2, 3);
    }

    @Test
    void aTombstoneWithoutAUsableKeyIsDeadLettered() {
        for (byte[] key : Arrays.asList(null, json("m"), new byte[] {'m', '/', (byte) 0xFF})) {
            lensq.pipe(TOPICS.updates(), new TestRecord<>(key, (byte[]) null));
        }

        assertThat(lensq.take(TOPICS.deadLetters()))
                .hasSize(3)
                .allMatch(letter -> header(letter, "__streams.errors.message").contains("model/row"));
    }

    @Test
    void aBadRecordAtTheSizeLimitIsCutAndSaysSo() {
        lensq.pipe(TOPICS.updates(), new TestRecord<>(null, json("x".repeat(1_000_000))));
        lensq.pipe(TOPICS.updates(), new TestRecord<>(null, json("x".repeat(1_048_500))));

        List<TestRecord<byte[], byte[]>> letters = lensq.take(TOPICS.deadLetters());

        assertThat(letters.get(0).value()).hasSize(1_000_000);
        assertThat(letters.get(0).headers().lastHeader("lensq.truncated")).isNull();
        assertThat(header(letters.get(1), "lensq.truncated")).isEqualTo("1048500");
        assertThat(header(letters.get(1), "__streams.errors.offset")).isEqualTo("1");
    }

    private static String header(TestRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    private static void assertComplex(Object value, double re, double im) {
        assertThat(new double[] {((Complex) value).getRe(), ((Complex) value).getIm()})
                .containsExactly(new double[] {re, im}, within(1e-12));
    }
}
