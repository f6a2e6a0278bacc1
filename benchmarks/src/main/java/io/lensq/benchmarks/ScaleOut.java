package io.lensq.benchmarks;

import static io.lensq.client.internal.Encoding.AVRO;
import static java.util.Objects.requireNonNull;

import io.lensq.benchmarks.Report.Target;
import io.lensq.client.Commands;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How the work of loading and solving spreads over 1, 2 and 4 instances of one stream thread each. They share this
 * process and its cores, so it counts what each does and not how long that takes.
 */
final class ScaleOut implements Benchmarks.Scenario {
    private static final int TASKS = 3 * Testbed.SHARDS + 1;

    /** What one instance has consumed, the bytes that it has produced, and the CPU time of its own threads. */
    private record Work(double records, double bytes, double cpuSeconds) {
        Work minus(Work earlier) {
            return new Work(records - earlier.records, bytes - earlier.bytes, cpuSeconds - earlier.cpuSeconds);
        }
    }

    private final Clicks clicks = new Clicks(1);

    @Override
    public void run(Testbed testbed) {
        int rows = testbed.size(200_000);
        Map<String, Work> alone = new HashMap<>();
        // The first round only warms up.
        for (int size : new int[] {-1, 1, 2, 4}) {
            List<Lensq> instances = start(testbed, "out" + size, Math.abs(size));
            for (String route : List.of("sums", "passes", "sample")) {
                Work busiest = busiest(
                        instances,
                        "out" + size,
                        () -> loadAndSolve(instances.get(0).line, route, 0, size < 0 ? rows / 2 : rows));
                if (size == 1) {
                    alone.put(route, busiest);
                } else if (size > 1) {
                    report(testbed.report(), route, size, busiest, requireNonNull(alone.get(route)));
                }
                if (size == 1) {
                    compareCoordinators(testbed.report(), instances.get(0), route, rows);
                }
                instances.get(0).line.ask(Commands.drop(Lensq.MODEL));
                Testbed.pause(Duration.ofSeconds(4));
            }
            instances.forEach(Lensq::close);
        }
    }

    private static List<Lensq> start(Testbed testbed, String prefix, int size) {
        List<Lensq> instances = IntStream.range(0, size)
                .mapToObj(i -> Lensq.start(
                        testbed,
                        prefix,
                        Map.of(
                                StreamsConfig.CLIENT_ID_CONFIG,
                                prefix + "-instance" + i,
                                StreamsConfig.STATE_DIR_CONFIG,
                                testbed.folder().resolve(prefix + "-" + i).toString(),
                                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                                1)))
                .toList();
        Testbed.await(
                "the tasks to spread",
                () -> instances.stream().allMatch(each -> each.tasks() >= TASKS / size)
                        && instances.stream().mapToInt(Lensq::tasks).sum() == TASKS);
        return instances;
    }

    private void loadAndSolve(Line line, String route, int from, int to) {
        line.ask(Commands.configure(Lensq.MODEL, Map.of("route", route, "solveEvery", "never")));
        line.send(
                route.equals("passes")
                        ? clicks.updates(IntStream.range(from, to), 0)
                        : Workloads.denseRows(Lensq.MODEL, from, to, 20),
                AVRO);
        line.solve(Lensq.MODEL, Map.of());
    }

    /** The most of each kind of work that any instance does. */
    private static Work busiest(List<Lensq> instances, String prefix, Runnable work) {
        IntFunction<Work> soFar = i -> new Work(
                // A consumer also lists each topic under a name with underscores for its dots.
                instances.get(i).total("records-consumed-total", topic -> topic.contains(".")),
                instances.get(i).total("byte-total", topic -> true),
                cpuSeconds(prefix + "-instance" + i));
        List<Work> before = IntStream.range(0, instances.size()).mapToObj(soFar).toList();
        work.run();
        return IntStream.range(0, instances.size())
                .mapToObj(i -> soFar.apply(i).minus(before.get(i)))
                .reduce((a, b) -> new Work(
                        Math.max(a.records, b.records),
                        Math.max(a.bytes, b.bytes),
                        Math.max(a.cpuSeconds, b.cpuSeconds)))
                .orElseThrow();
    }

    private static void report(Report report, String route, int size, Work busiest, Work alone) {
        String work = "Under " + route + ", the busiest of " + size + " instances, against one alone";
        report.add(work, "records", busiest.records, alone.records, Target.NONE);
        report.add(work, "MB", busiest.bytes / 1e6, alone.bytes / 1e6, Target.NONE);
        report.add(work, "CPU s", busiest.cpuSeconds, alone.cpuSeconds, Target.NONE);
    }

    /** The coordinator's part is the CPU time of the jobs' threads. A seed makes each solve start afresh. */
    private void compareCoordinators(Report report, Lensq lensq, String route, int rows) {
        double few = jobSeconds(lensq.line);
        loadAndSolve(lensq.line, route, rows, 4 * rows);
        report.add(
                "Under " + route + ", the coordinator with four times the rows",
                "CPU ms",
                1000 * jobSeconds(lensq.line),
                1000 * few,
                Target.NONE);
    }

    private static double jobSeconds(Line line) {
        Samples seconds = new Samples();
        for (int i = 0; i < 3; i++) {
            double before = cpuSeconds("lensq-job-");
            line.solve(Lensq.MODEL, Map.of("seed", i));
            seconds.add(cpuSeconds("lensq-job-") - before);
        }
        return seconds.median();
    }

    private static double cpuSeconds(String partOfName) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().contains(partOfName))
                .mapToLong(ThreadInfo::getThreadId)
                .mapToDouble(id -> (double) Math.max(0, threads.getThreadCpuTime(id)) / 1e9)
                .sum();
    }
}
