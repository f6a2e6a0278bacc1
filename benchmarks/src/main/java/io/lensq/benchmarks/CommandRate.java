package io.lensq.benchmarks;

import io.lensq.avro.Command;
import io.lensq.client.Commands;
import io.lensq.client.internal.Encoding;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A backlog of commands, against a bare topology that commits for each, as release 1.1.0 did. */
final class CommandRate implements Benchmarks.Scenario {
    private static final int ROUNDS = 3;
    private static final double WANTED_PER_SECOND = 2000;

    @Override
    public void run(Testbed testbed) throws Exception {
        IntFunction<Command> query = i -> Commands.query(Lensq.MODEL, List.of("1", "7"));
        double bare;
        try (Bare echo = Bare.start(testbed, Bare.Work.ONE_PUT)) {
            bare = perSecond(echo.line, testbed.size(300), query);
        }
        Report.Target target = Report.Target.atLeast(WANTED_PER_SECOND / bare);
        try (Lensq lensq = Lensq.start(testbed)) {
            lensq.line.send(Workloads.denseRows(Lensq.MODEL, 0, 1000, 20), Encoding.AVRO);
            lensq.line.solve(Lensq.MODEL, Map.of());
            testbed.report()
                    .add(
                            "Queries in a backlog, against a commit for each",
                            "/s",
                            perSecond(lensq.line, testbed.size(20_000), query),
                            bare,
                            target);
            IntFunction<Command> configure = i -> Commands.configure("new" + i, Map.of("intercept", true));
            testbed.report()
                    .add(
                            "New models, against the same",
                            "/s",
                            perSecond(lensq.line, testbed.size(3000), configure),
                            bare,
                            target);
        }
    }

    private static double perSecond(Line line, int count, IntFunction<Command> command) {
        Samples seconds = new Samples();
        for (int round = 0; round < ROUNDS; round++) {
            List<Command> commands = IntStream.range(round * count, (round + 1) * count)
                    .mapToObj(command)
                    .toList();
            seconds.time(() -> line.roundTrips(commands));
        }
        return count / seconds.median();
    }
}
