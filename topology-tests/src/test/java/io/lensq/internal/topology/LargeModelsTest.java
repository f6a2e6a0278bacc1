package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Reply;
import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.internal.topology.shard.ShardProcessor;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The driver checks after each test that no record, on any topic or changelog, passed 1 MB. */
class LargeModelsTest extends DriverTest {
    @Test
    void aRowAndASolutionOfAMillionEntriesPass() {
        // Each record holds under 1 MB of JSON, and twice that once decoded.
        for (int from = 0; from < 1_000_000; from += 200_000) {
            lensq.update("m", "'row':0,'from':" + from + ",'values':" + array(200_000, j -> "0.1"));
        }
        lensq.update("m", "'row':0,'column':765432,'value':0.3,'target':" + (999_999 * 0.01 + 0.09));

        Solution solution = lensq.solve("m");

        assertThat(solution.getEntryCount()).isEqualTo(1_000_000);
        assertThat(solution.getComplete()).isFalse();
        assertThat(solution.getCoefficients()).containsKey("765432");
        assertThat(solution.getWarnings()).anyMatch(warning -> warning.startsWith("coefficients lists only"));
        assertValues(lensq.ok("m", "query", "'columns':[0,1]").getValues(), 0.1, 0.1);
    }

    @Test
    void aSketchOfFiftyMegabytesPasses() {
        int length = 1000;
        for (int i = 0; i < 6700; i++) {
            int row = i;
            String values = array(length, j -> j % 2 == 0 ? "0." + (1 + row % 9) : "0." + (1 + row % 7));
            lensq.update("m", "'row':" + i + ",'values':" + values + ",'target':" + 50 * (1 + row % 9));
        }

        Solution solution = lensq.ok("m", "solve", "'options':{'sampleRows':30000,'rank':2,'seed':1}")
                .getSolution();

        assertThat(solution.getSampledRows() * length * Double.BYTES).isGreaterThan(50_000_000);
        assertValues(solution.getCoefficients(), 1, 0, 1, 0);
    }

    @Test
    void aBatchOfLongLabelsIsCutToFitAndSaysSo() {
        lensq.update("m", "'row':0,'column':'" + "\\u0001".repeat(256) + "','value':1,'target':1");
        lensq.solve("m");

        SampleBatch batch = lensq.ok("m", "sample", "'count':10000").getSamples();

        assertThat(batch.getColumns()).hasSizeBetween(500, 700);
        assertThat(batch.getWarnings()).singleElement().asString().contains("of the 10000 draws");
    }

    @Test
    void anImplicitSolutionOutlivesUpdatesAndItsPinsGoWithIt() {
        lensq.ok("m", "configure", "'options':{'solveEvery':'never','sampleRows':8,'sampleColumns':40}");
        loadRankOne(1);
        Solution solution = lensq.solve("m");
        Reply before = lensq.ok("m", "query", "'columns':[0,1,2999]");

        loadRankOne(-2);
        lensq.update("m", "'row':0,'op':'delete'");
        lensq.runMaintenance();

        assertThat(solution.getRead()).isEqualTo("rows+columns");
        assertThat((Double) before.getValues().get("0")).isPositive();
        assertThat(lensq.ok("m", "query", "'columns':[0,1,2999]").getValues()).isEqualTo(before.getValues());
        assertThat(lensq.ok("m", "sample", "'count':50").getSamples().getValues())
                .hasSize(50)
                .allMatch(value -> (Double) value > 0);
        assertThat(pinnedKeys()).isGreaterThan(solution.getSampledRows());

        for (int round = 0; round < 5; round++) {
            solution = lensq.solve("m");
        }
        lensq.runMaintenance();
        assertThat(pinnedKeys()).isEqualTo(solution.getSampledRows());
        lensq.ok("m", "solve", "'options':{'sampleRows':null,'sampleColumns':null}");
        lensq.runMaintenance();
        assertThat(pinnedKeys()).isZero();
    }

    private void loadRankOne(int factor) {
        for (int i = 0; i < 4; i++) {
            int scale = factor * (i + 1);
            lensq.update(
                    "m",
                    "'row':" + i + ",'values':" + array(3000, j -> "" + scale * (1 + j % 3)) + ",'target':" + (i + 1));
        }
    }

    private long pinnedKeys() {
        return lensq.keys(ShardProcessor.TREES_STORE).stream()
                .filter(key -> key.get()[0] == 'D' && key.get()[3] == 'p')
                .count();
    }

    private static String array(int length, IntFunction<String> value) {
        return IntStream.range(0, length).mapToObj(value).collect(Collectors.joining(",", "[", "]"));
    }
}
