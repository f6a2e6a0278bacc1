package io.lensq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one command. It prints a Markdown table. */
@Command(name = "benchmarks/run", description = "Measures lensq beside its baselines.")
public final class Benchmarks implements Callable<Integer> {
    private static final Map<String, Scenario> SCENARIOS = new LinkedHashMap<>();

    static {
        SCENARIOS.put("scattered", new ScatteredIngest());
        SCENARIOS.put("long-rows", new LongRowIngest());
        SCENARIOS.put("dense", new DenseIngest());
        SCENARIOS.put("sums-ingest", new SumsIngest());
        SCENARIOS.put("sums", new SumsSolve());
        SCENARIOS.put("clicks", new ClicksSolve());
        SCENARIOS.put("scale-out", new ScaleOut());
        SCENARIOS.put("avro", new AvroEncoding());
        SCENARIOS.put("follow", new FollowIngest());
        SCENARIOS.put("follow-formula", new FollowFormula());
        SCENARIOS.put("follow-keyed", new FollowKeyed());
        SCENARIOS.put("follow-cold", new FollowFromColdStart());
        SCENARIOS.put("clusters", ClusteredSolve.plain());
        SCENARIOS.put("absorb", ClusteredSolve.absorbed());
        SCENARIOS.put("absorb-ingest", new AbsorbIngest());
        SCENARIOS.put("logistic", new LogisticSolve());
        SCENARIOS.put("wide-logistic", new WideLogisticSolve());
        SCENARIOS.put("low-rank", new LowRankSolve());
        SCENARIOS.put("scaling", new SolveScaling());
        SCENARIOS.put("fashion", new FashionSolve());
        SCENARIOS.put("exact", new AgainstExact());
        SCENARIOS.put("latency", new Latency());
        SCENARIOS.put("commands", new CommandRate());
        SCENARIOS.put("memory", new Memory());
        SCENARIOS.put("many-models", new ManyModels());
    }

    /** One set of related figures, on a broker of its own. */
    interface Scenario {
        void run(Testbed testbed) throws Exception;
    }

    /** For the help. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SCENARIOS.keySet().iterator();
        }
    }

    @Option(names = "--quick", description = "A tenth of the sizes.")
    private boolean quick;

    @Option(names = "--shrink", paramLabel = "N", description = "Divide the sizes by this, to try a benchmark out.")
    private int shrink = 1;

    @Option(names = "--out", description = "Folder for the picture (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("benchmarks/target");

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    @SuppressWarnings("UnusedVariable")
    private boolean help;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<String> names = new ArrayList<>();

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        if (!SCENARIOS.keySet().containsAll(names)) {
            System.err.println("The benchmarks are " + String.join(", ", SCENARIOS.keySet()) + ".");
            return 2;
        }
        Report report = new Report(System.out);
        for (Map.Entry<String, Scenario> scenario : SCENARIOS.entrySet()) {
            if (names.isEmpty() || names.contains(scenario.getKey())) {
                try (Testbed testbed = new Testbed(quick ? 10 * shrink : shrink, out, report)) {
                    scenario.getValue().run(testbed);
                } catch (Peer.NotInstalledException e) {
                    System.err.println(scenario.getKey() + " is left out. " + e.getMessage());
                }
            }
        }
        return 0;
    }
}
