package io.lensq.internal.topology;

import static io.lensq.internal.topology.Driver.TOPICS;
import static io.lensq.internal.topology.Driver.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lensq.avro.ExportedRow;
import io.lensq.avro.Reply;
import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.shard.ShardProcessor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class CommandsTest extends DriverTest {
    @Test
    void answersComeFromTheLatestSolutionWhateverHasChangedSince() {
        identity("m", 3, 4);
        lensq.solve("m");
        identity("m", 100, 100);

        Reply query = lensq.ok("m", "query", "'columns':[1,'0','unseen']");
        SampleBatch batch = lensq.ok("m", "sample", "'count':10000").getSamples();

        assertThat(query.getVersion()).isEqualTo(1);
        assertValues(query.getValues(), 3, 4);
        assertThat(query.getValues()).containsEntry("unseen", 0.0);
        assertThat((Double) lensq.ok("m", "predict", "'values':{'0':2,'1':-1,'unseen':5}")
                        .getPrediction())
                .isCloseTo(2, within(1e-12));
        // Five standard deviations of 48 each: a false alarm is under one in a million.
        assertThat(Collections.frequency(batch.getColumns(), "0")).isCloseTo(3600, within(240));
    }

    @Test
    void coefficientsWhoseSquaresOverflowAreStillSampled() {
        lensq.update("m", "'row':0,'values':[1e-100],'target':1e100");
        lensq.solve("m");

        assertThat(lensq.ok("m", "sample", "'count':2").getSamples().getColumns())
                .containsExactly("0", "0");
    }

    @Test
    void configureLastsWhileTheOptionsOfASolveDoNot() {
        identity("m", 8);

        assertThat(lensq.ok("m", "configure", "'options':{'ridge':1,'samples':7}")
                        .getOptions())
                .isEqualTo(Map.of("ridge", 1.0, "samples", 7L));
        assertValues(
                lensq.ok("m", "solve", "'options':{'ridge':3}").getSolution().getCoefficients(), 8.0 / 4);
        assertValues(lensq.solve("m").getCoefficients(), 8.0 / 2);
        lensq.ok("m", "configure", "'options':{'ridge':null}");
        assertValues(lensq.solve("m").getCoefficients(), 8);

        assertThat(lensq.take(TOPICS.solutions(), Solution.class))
                .map(Solution::getVersion)
                .containsExactly(1L, 2L, 3L);
        assertThat(lensq.take(TOPICS.samples(), SampleBatch.class))
                .hasSize(3)
                .allMatch(b -> b.getColumns().size() == 7);
    }

    @Test
    void aSolveThatIsNotPublishedLeavesTheSolutionItsPinnedRowsAndTheTriggers() {
        lensq.update("m", "'row':0,'values':[" + "1,".repeat(999) + "1],'target':1000");
        Solution served = lensq.ok("m", "solve", "'options':{'sampleColumns':50,'seed':1}")
                .getSolution();
        lensq.update("m", "'row':0,'target':3000");
        lensq.take(TOPICS.solutions());
        lensq.take(TOPICS.samples());

        Solution trial = lensq.ok("m", "solve", "'options':{'sampleColumns':50,'seed':1,'publish':false}")
                .getSolution();
        lensq.runMaintenance();

        assertThat(served.getRead()).isEqualTo("rows+columns");
        // The columns are all alike, and the same draws make x proportional to the target.
        double x = (Double) served.getCoefficients().values().iterator().next();
        assertThat(x).isCloseTo(1, within(0.05));
        assertThat(trial.getCoefficients().values())
                .isNotEmpty()
                .allSatisfy(value -> assertThat((Double) value).isCloseTo(3 * x, within(1e-9)));
        assertThat(trial.getVersion()).isOne();
        assertThat(trial.getNotes()).anyMatch(note -> note.contains("not published"));
        assertThat(lensq.take(TOPICS.solutions())).isEmpty();
        assertThat(lensq.take(TOPICS.samples())).isEmpty();
        assertValues(lensq.ok("m", "query", "'columns':[0]").getValues(), x);
        lensq.advance(Duration.ofSeconds(10));
        assertThat(nextSolution().getVersion())
                .as("the solve that the update made due")
                .isEqualTo(2);
        assertThat(lensq.ask("m", "configure", "'options':{'publish':false}").getError())
                .contains("one solve only");
    }

    @Test
    void aLongDefinitionLeavesRoomForTheFirstPageOfAnExport() {
        String reading = "\\u0001".repeat(60_000);
        lensq.ok("m", "configure", "'options':{'reading':'" + reading + "'}");
        String label = "c".repeat(250);
        for (int row = 0; row < 4; row++) {
            lensq.update(
                    "m",
                    "'row':" + row + ",'values':{"
                            + IntStream.range(0, 800)
                                    .mapToObj(j -> "'" + label + j + "':1")
                                    .collect(Collectors.joining(","))
                            + "}");
        }

        Reply first = lensq.ok("m", "export", "");
        Reply second = lensq.ok("m", "export", "'after':'" + first.getNext() + "'");

        assertThat(first.getOptions()).containsEntry("reading", "\u0001".repeat(60_000));
        assertThat(Stream.of(first, second)
                        .flatMap(page -> page.getRows().stream())
                        .map(ExportedRow::getRow))
                .containsExactly("0", "1", "2", "3");
    }

    @Test
    void commandsSentTogetherAreCarriedOutInOrder() {
        identity("m", 8);

        lensq.send("m", "solve", "");
        lensq.send("m", "configure", "'options':{'ridge':1}");
        String first = lensq.send("m", "query", "'columns':[0]");
        lensq.send("m", "solve", "");
        String second = lensq.send("m", "query", "'columns':[0]");

        assertValues(lensq.replyTo(first).getValues(), 8);
        assertValues(lensq.replyTo(second).getValues(), 4);
    }

    @Test
    void aLongQueueIsAnsweredInFullButNotInOneTransaction() {
        identity("m", 8);
        CountDownLatch gate = new CountDownLatch(1);
        lensq.barrier = gate::await;
        String solve = lensq.send("m", "solve", "");
        List<String> queries = Stream.generate(() -> lensq.send("m", "query", "'columns':[0]"))
                .limit(200)
                .toList();

        gate.countDown();
        lensq.replyTo(solve);

        assertThat(lensq.hasReply(queries.get(199))).isFalse();
        queries.forEach(query -> assertValues(lensq.replyTo(query).getValues(), 8));
    }

    @Test
    void aDropThatRunsOutOfTimeTriesAgainAfterAPause() {
        identity("m", 1);
        CountDownLatch gate = new CountDownLatch(1);
        lensq.barrier = gate::await;
        String drop = lensq.send("m", "drop", "");
        lensq.advance(Driver.TIMEOUT.multipliedBy(2));
        gate.countDown();

        AtomicInteger millis = new AtomicInteger();
        lensq.runUntil(() -> millis.incrementAndGet() > 20);
        assertThat(lensq.hasReply(drop)).isFalse();
        lensq.runMaintenance();

        assertThat(lensq.replyTo(drop).getStatus()).isEqualTo(Status.OK);
    }

    @Test
    void anAllZeroModelHasTheSolutionZeroAndAnEmptyBatch() {
        lensq.update("m", "'row':0,'values':[0,0],'target':0");

        Solution solution = lensq.solve("m");

        assertValues(solution.getCoefficients(), 0, 0);
        assertThat(solution.getWarnings()).isNotEmpty();
        assertThat(lensq.ok("m", "sample", "'count':5").getSamples().getColumns())
                .isEmpty();
    }

    @Test
    void deletingTheLastRowWithdrawsItsSolution() {
        identity("m", 5);
        lensq.solve("m");
        lensq.update("m", "'row':0,'op':'delete'");

        assertThat(lensq.solve("m").getWarnings()).singleElement().asString().contains("No row");
        assertValues(lensq.ok("m", "query", "'columns':[0]").getValues(), 0);
    }

    @Test
    void eachBadCommandGetsAnErrorThatNamesTheCause() {
        lensq.update("m", "'row':0,'values':[1]");

        assertThat(lensq.ask("m", "solve", "").getError()).contains("target");
        assertThat(lensq.ask("m", "query", "'columns':[0]").getError()).contains("no solution yet");
        for (String command : List.of("solve", "drop")) {
            assertThat(lensq.ask("nobody", command, "").getError()).contains("no model \"nobody\"");
        }
        assertThat(lensq.ask("a b", "solve", "").getError()).contains("cannot name a model");
        assertThat(lensq.ask("m", "dance", "").getError()).contains("dance");
        assertThat(lensq.ask("m", "query", "").getError()).contains("needs \"columns\"");
        assertThat(lensq.ask("m", "drop", "'count':1").getError()).contains("takes no \"count\"");
        assertThat(lensq.ask("m", "sample", "'count':10001").getError()).contains("10000");
        assertThat(lensq.ask("m", "solve", "'options':{'window':'1s'}").getError())
                .contains("use configure");
        assertThat(lensq.ask("m", "configure", "'options':{'rank':-1}").getError())
                .contains("rank must be");
        assertThat(lensq.ask("m", "configure", "'options':{'sampleRows':2000000000}")
                        .getError())
                .contains("sampleRows");
        assertThat(lensq.take(TOPICS.models())).map(TestRecord::key).containsExactly(json("m"));
    }

    @Test
    void aCommandWithoutAnIdIsDeadLettered() {
        lensq.pipe(TOPICS.commands(), new TestRecord<>(null, json("{'model':'m','command':'solve'}")));
        lensq.pipe(TOPICS.commands(), new TestRecord<>(json("key"), (byte[]) null));

        assertThat(lensq.take(TOPICS.deadLetters())).hasSize(2);
    }

    @Test
    void aPeriodicSolveRunsOnlyAfterAChange() {
        identity("m", 1);
        lensq.runMaintenance();
        assertThat(lensq.take(TOPICS.solutions())).isEmpty();

        lensq.advance(Duration.ofSeconds(10));
        assertValues(nextSolution().getCoefficients(), 1);
        lensq.advance(Duration.ofMinutes(1));
        lensq.runMaintenance();
        identity("m", 2);

        Solution next = nextSolution();
        assertThat(next.getVersion()).isEqualTo(2);
        assertValues(next.getCoefficients(), 2);
    }

    @Test
    void triggersThatPileUpDuringASolveMergeIntoOne() throws InterruptedException {
        lensq.ok("m", "configure", "'options':{'solveEvery':'never','solveAfter':2}");
        identity("m", 1);
        CountDownLatch gate = new CountDownLatch(1);
        lensq.barrier = gate::await;
        String held = lensq.send("m", "solve", "");
        for (int round = 2; round <= 6; round++) {
            identity("m", round, round);
            lensq.runMaintenance();
        }
        gate.countDown();
        lensq.replyTo(held);
        lensq.runMaintenance();
        identity("m", 7, 7);
        lensq.take(TOPICS.solutions());

        Solution counted = nextSolution();

        assertThat(counted.getVersion()).isEqualTo(2);
        assertValues(counted.getCoefficients(), 7, 7);
    }

    @Test
    void aStuckSolveHoldsUpNoOtherModelAndEndsInAnError() {
        identity("slow", 1);
        CountDownLatch entered = new CountDownLatch(1);
        lensq.barrier = () -> {
            entered.countDown();
            new CountDownLatch(1).await();
        };
        String stuck = lensq.send("slow", "solve", "");
        lensq.runUntil(() -> entered.getCount() == 0);
        lensq.barrier = () -> {};

        identity("m", 2);
        assertValues(lensq.solve("m").getCoefficients(), 2);
        assertThat(lensq.hasReply(stuck)).isFalse();
        lensq.advance(Driver.TIMEOUT);

        assertThat(lensq.replyTo(stuck).getError()).contains("No result within 3600");
        assertValues(lensq.solve("slow").getCoefficients(), 1);
    }

    @Test
    void aDroppedModelLeavesNothingAndItsNameCanBeUsedAgain() {
        lensq.ok("m", "configure", "'options':{'ridge':1,'window':'1d'}");
        lensq.update("m", "'row':0,'values':[" + "1,".repeat(999) + "1],'target':1");
        lensq.ok("m", "solve", "'options':{'sampleColumns':50}");
        identity("m", 5);

        lensq.ok("m", "drop", "");
        lensq.runMaintenance();

        assertThat(lensq.take(TOPICS.solutions())).last().matches(record -> record.value() == null);
        assertThat(lensq.take(TOPICS.models())).last().matches(record -> record.value() == null);
        assertThat(lensq.keys(CoordinatorProcessor.STORE)).isEmpty();
        assertThat(lensq.keys(ShardProcessor.JOURNAL_STORE)).isEmpty();
        assertThat(lensq.keys(ShardProcessor.TREES_STORE))
                .as("the counter of ids")
                .hasSize(1);
        assertThat(lensq.ask("m", "query", "'columns':[0]").getStatus()).isEqualTo(Status.ERROR);
        identity("m", 6);
        assertValues(lensq.solve("m").getCoefficients(), 6);
    }

    @Test
    void aLongRunOfUpdatesSolvesAndDropsKeepsTheStoresLevel() {
        List<Integer> sizes = new ArrayList<>();
        for (int round = 0; round < 40; round++) {
            for (String model : List.of("lasting", "passing" + round)) {
                lensq.ok(model, "configure", "'options':{'window':'1s','solveEvery':'never','sampleColumns':9}");
                String row = "'row':" + round + ",'values':[" + "1,".repeat(599) + "1],'target':1";
                lensq.updateAt(2000L * round, model, row);
                lensq.solve(model);
                lensq.updateAt(2000L * round, model, "'row':" + round + ",'column':0,'value':2");
            }
            lensq.ok("passing" + round, "drop", "");
            lensq.runMaintenance();
            sizes.add(Wiring.LOGGED_STORES.stream()
                    .mapToInt(store -> lensq.keys(store).size())
                    .sum());
        }

        assertThat(sizes).containsOnly(sizes.get(0));
    }

    private Solution nextSolution() {
        List<Solution> solutions = new ArrayList<>();
        lensq.runUntil(() -> solutions.addAll(lensq.take(TOPICS.solutions(), Solution.class)));
        assertThat(solutions).hasSize(1);
        return solutions.get(0);
    }
}
