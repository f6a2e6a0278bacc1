package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static io.lensq.internal.topology.DriverTest.assertValues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.ExportedRow;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.internal.Pages;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.shard.ShardProcessor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest extends DriverTest {
    /** By hand: the slope is 0.8, the intercept 1.4, and the squared residuals add up to 3.6. */
    private void line() {
        double[] targets = {1, 3, 2, 5, 4};
        for (int i = 0; i < targets.length; i++) {
            lensq.update("m", "'row':%d,'values':{'x':%d},'target':%s".formatted(i, i, targets[i]));
        }
    }

    private long sumsKeys() {
        return lensq.keys(ShardProcessor.TREES_STORE).stream()
                .filter(key -> key.get()[0] == 'D' && key.get()[3] == 's')
                .count();
    }

    @Test
    void sumsGiveStatisticsAndIntervalsThatOutliveARestart() {
        lensq.ok("m", "configure", "'options':{'route':'sums','intercept':true}");
        line();

        Solution solution = lensq.solve("m");
        lensq.reviveCoordinator();
        Reply reply = lensq.ok("m", "predict", "'values':{'x':2},'level':0.95");

        assertThat(solution.getRoute()).isEqualTo("sums");
        assertThat(solution.getRowWeights()).isEmpty();
        assertThat(solution.getWarnings()).anyMatch(warning -> warning.startsWith("rowWeights lists only"));
        assertThat(solution.getStatistics().getRSquared()).isCloseTo(0.64, within(1e-12));
        assertThat(solution.getStatistics().getStandardErrors().get("x")).isCloseTo(Math.sqrt(1.2 / 10), within(1e-12));
        // The quantile of t with 3 degrees of freedom, times √(1.2 · (1 + 1/5)).
        assertThat(reply.getInterval().get(1)).isCloseTo(3 + 3.182446305284263 * 1.2, within(1e-9));
        assertThat(lensq.ok("m", "coefficients", "").getStandardErrors())
                .isEqualTo(solution.getStatistics().getStandardErrors());
        assertThat(lensq.ask("m", "predict", "'values':{'x':2},'level':95").getError())
                .contains("between 0 and 1");
        lensq.ok("m", "solve", "'options':{'ridge':1}");
        assertThat(lensq.ask("m", "predict", "'values':{'x':2},'level':0.9").getError())
                .contains("no prediction interval", "ridge");
    }

    @Test
    void onlyAModelOnThatRouteKeepsSums() {
        line();
        assertThat(lensq.solve("m").getRoute()).isEqualTo("whole");
        lensq.ok("m", "solve", "'options':{'route':'sums'}");
        assertThat(sumsKeys()).isZero();

        lensq.ok("m", "configure", "'options':{'route':'sums'}");
        lensq.solve("m");
        lensq.ok("m", "solve", "'options':{'route':'sample'}");
        assertThat(sumsKeys()).isPositive();

        lensq.ok("m", "configure", "'options':{'route':'passes'}");
        assertThat(lensq.solve("m").getPasses()).isPositive();
        assertThat(sumsKeys()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sums", "passes"})
    void rowsThatLeaveTheWindowLeaveTheAnswer(String route) {
        lensq.ok(
                "m",
                "configure",
                "'options':{'route':'%s','window':'1m','ridge':1e-9,'tolerance':1e-12}".formatted(route));
        lensq.updateAt(1000, "m", "'row':0,'values':[1],'target':100");
        lensq.updateAt(50_000, "m", "'row':1,'values':[1],'target':2");
        assertValues(lensq.solve("m").getCoefficients(), 51);
        lensq.revive(TOPICS.shardInbox());
        lensq.solve("m");

        lensq.updateAt(70_000, "m", "'row':2,'values':[1],'target':5,'weight':2");

        assertValues(lensq.solve("m").getCoefficients(), 4);
    }

    /** One seed in 60 draws a column twice, which moves the estimate by 2%. */
    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'sampleRows':4,'sampleColumns':50,'seed':1}"})
    void coefficientsComeInPagesWhetherTheyAreStoredOrImplicit(String options) {
        lensq.update("m", "'row':0,'target':140000,'values':" + Collections.nCopies(70_000, 1));
        lensq.ok("m", "solve", "'options':" + options);
        AtomicInteger pages = new AtomicInteger();

        Reply all = Pages.readAll(after -> {
            pages.incrementAndGet();
            return lensq.ask("m", "coefficients", after == null ? "" : "'after':'" + after + "'");
        });

        assertThat(pages).hasValueGreaterThan(2);
        assertThat(all.getValues()).hasSize(70_000);
        assertThat(all.getValues().get("69999"))
                .isEqualTo(
                        lensq.ok("m", "query", "'columns':[69999]").getValues().get("69999"));
        assertThat((Double) all.getValues().get("69999")).isCloseTo(2, within(1e-3));
    }

    @Test
    void passesGoOnWhenAShardForgetsThemHalfway() {
        for (int i = 0; i < 30; i++) {
            lensq.update("m", "'row':%d,'values':[%d,%d,1],'target':%d".formatted(i, i, i % 4, 2 * i - i % 4 + 5));
        }
        String id = lensq.send("m", "solve", "'options':{'route':'passes','ridge':1e-12,'tolerance':1e-11}");
        lensq.runUntil(() -> lensq.take(TOPICS.shardInbox()).stream()
                .anyMatch(record -> ToShard.read(record.value()) instanceof ToShard.Vectors));

        lensq.revive(TOPICS.shardInbox());

        assertValues(lensq.replyTo(id).getSolution().getCoefficients(), 2, -1, 5);
        assertThat(lensq.take(TOPICS.shardInbox()).stream().map(record -> ToShard.read(record.value())))
                .as("a second census")
                .anyMatch(
                        message -> message instanceof ToShard.Ask ask && ask.question() instanceof Question.TakeCensus);
    }

    @Test
    void anExportHoldsEveryStoredRowAndCutsOnlyALongOne() {
        lensq.ok("m", "configure", "'options':{'ridge':2,'solveEvery':'never'}");
        lensq.updateAt(5, "m", "'row':0,'values':[1],'target':3,'weight':0");
        lensq.updateAt(6, "m", "'row':1,'target':4,'values':" + Collections.nCopies(70_000, 1));
        lensq.updateAt(7, "m", "'row':'waiting','values':{'a':2}");

        Reply page = lensq.ok("m", "export", "");
        assertThat(page.getOptions()).containsEntry("ridge", 2.0);
        List<ExportedRow> rows = new ArrayList<>(page.getRows());
        while (page.getNext() != null) {
            page = lensq.ok("m", "export", "'after':'" + page.getNext() + "'");
            rows.addAll(page.getRows());
        }

        assertThat(rows.get(0)).isEqualTo(new ExportedRow("0", Map.of("0", 1.0), 3.0, 0.0, 5L));
        assertThat(rows.get(rows.size() - 1)).isEqualTo(new ExportedRow("waiting", Map.of("a", 2.0), null, null, 7L));
        assertThat(rows.subList(1, rows.size() - 1).stream()
                        .flatMap(part -> part.getValues().keySet().stream())
                        .toList())
                .isEqualTo(
                        IntStream.range(0, 70_000).mapToObj(Integer::toString).toList());
        assertThat(lensq.ask("m", "export", "'after':'RQ'").getError()).contains("earlier reply");
        assertThat(lensq.ask("nobody", "export", "").getError()).contains("no model");
    }
}
