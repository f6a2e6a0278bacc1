package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;

/**
 * Two instances and a broker under random faults. The seed fixes the faults, the waits between them and the sequence of
 * updates, though not where in that sequence a fault lands. The script {@code topology-tests/soak} runs it.
 */
public final class Soak implements AutoCloseable {
    private enum Fault {
        KILL,
        PAUSE,
        BROKER_KILL,
        LOST_DISK
    }

    private static final int FAULTS_PER_COMPARISON = 10;
    private static final int LONGEST_WAIT_MILLIS = 3000;

    private final Path folder;
    private final int port = TestBroker.freePort();
    private final List<SoakInstance> instances;
    private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    private final List<String> ownExits = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService supervisor = Executors.newSingleThreadScheduledExecutor();
    private volatile Child broker;

    @SuppressWarnings("FutureReturnValueIgnored") // Without its supervisor, the soak gives up waiting.
    private Soak(Path folder) {
        this.folder = folder;
        this.broker = TestBroker.process(folder, port);
        this.instances = List.of(new SoakInstance(folder, "a", port), new SoakInstance(folder, "b", port));
        supervisor.scheduleWithFixedDelay(this::restartTheDead, 1, 1, TimeUnit.SECONDS);
    }

    /** Takes a folder, the number of faults and a seed. */
    public static void main(String[] arguments) throws IOException {
        try (Soak soak = new Soak(Path.of(arguments[0]))) {
            Runtime.getRuntime().addShutdownHook(new Thread(soak::close));
            soak.run(Integer.parseInt(arguments[1]), new SplittableRandom(Long.parseLong(arguments[2])));
        }
    }

    private void run(int faults, SplittableRandom random) throws IOException {
        Patience.until("both instances are ready", () -> instances.stream().allMatch(SoakInstance::hasBeenReady));
        try (JsonClient client = new JsonClient(
                        "lensq",
                        Map.of(
                                "bootstrap.servers",
                                "127.0.0.1:" + port,
                                "delivery.timeout.ms",
                                (int) Patience.LIMIT.toMillis(),
                                "max.block.ms",
                                Patience.LIMIT.toMillis()));
                SoakTraffic traffic = new SoakTraffic(client, random.split())) {
            for (int done = 1; done <= faults; done++) {
                String command = client.send(
                        SoakTraffic.models().get(done % SoakTraffic.models().size()), "solve", Map.of());
                // Half of the faults meet a working application. The others meet the recovery from the last, and a
                // command.
                if (random.nextBoolean()) {
                    client.reply(command);
                }
                Utils.sleep(random.nextInt(LONGEST_WAIT_MILLIS));
                inflict(Fault.values()[random.nextInt(Fault.values().length)], instances.get(random.nextInt(2)), done);
                if (done % FAULTS_PER_COMPARISON == 0 || done == faults) {
                    String compared = traffic.assertModelsEqualTheirMaps();
                    assertThat(ownExits).as("exits that no fault ordered").isEmpty();
                    report("all is right after %d faults %s: %s; %s"
                            .formatted(done, counts, compared, assertOutputIsInOrder(client)));
                }
            }
        }
    }

    private static String assertOutputIsInOrder(JsonClient client) {
        assertThat(client.answered()).containsExactlyInAnyOrderElementsOf(client.sent());
        for (String model : SoakTraffic.models()) {
            assertThat(client.versions(model)).isSorted().doesNotHaveDuplicates();
        }
        List<String> errors = client.errors();
        assertThat(errors).allMatch(error -> error.contains("did not live to finish it"));
        return "%d commands with one reply each, %d of them given up"
                .formatted(client.sent().size(), errors.size());
    }

    private void inflict(Fault fault, SoakInstance instance, int number) throws IOException {
        if (fault != Fault.BROKER_KILL) {
            Patience.until("the instance's pause is over", () -> !instance.isPaused());
        }
        report(number + " " + fault
                + (fault == Fault.BROKER_KILL ? "" : " of instance " + instances.indexOf(instance)));
        switch (fault) {
            case KILL -> instance.kill();
            case PAUSE -> instance.pause();
            case LOST_DISK -> instance.loseDisk();
            case BROKER_KILL -> {
                broker.kill();
                broker = TestBroker.process(folder, port);
            }
        }
        counts.merge(fault, 1, Integer::sum);
    }

    private void restartTheDead() {
        instances.forEach(instance -> instance.restartIfDead().ifPresent(lastWords -> {
            ownExits.add(lastWords);
            report(lastWords);
        }));
    }

    private static void report(String line) {
        System.out.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    }

    @Override
    public void close() {
        supervisor.shutdownNow();
        instances.forEach(SoakInstance::close);
        broker.kill();
    }
}
