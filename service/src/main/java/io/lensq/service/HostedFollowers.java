package io.lensq.service;

import io.lensq.common.Failure;
import io.lensq.common.Text;
import io.lensq.connection.kafka.Cluster;
import io.lensq.follow.FollowFlags;
import io.lensq.follow.Follower;
import io.lensq.follow.monitor.FollowStatus;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.service.config.Configuration;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The followers that the configuration names, each on a thread of its own. One that fails is started again. */
final class HostedFollowers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HostedFollowers.class);

    /** Most failures need an operator, or a connector that has yet to create its topic. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(10);

    /** A little more than a follower gives Kafka Streams. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(12);

    /** They share the cores with the processor. {@code num.stream.threads} changes it. */
    private static final int THREADS_EACH = 1;

    private final List<Follower> followers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private final CountDownLatch closing = new CountDownLatch(1);

    HostedFollowers(List<FollowSpec> specs, Configuration configuration, Cluster cluster, MeterRegistry meters) {
        for (FollowSpec spec : specs) {
            followers.add(new Follower(
                    spec,
                    FollowService.host(
                            configuration,
                            cluster,
                            THREADS_EACH,
                            meters,
                            line -> LOG.info("Follower {}: {}", spec.model(), Text.safe(line)))));
        }
    }

    /** Throws {@link Failure} if the settings of one cannot work. */
    static List<FollowSpec> specs(Configuration configuration) {
        List<FollowSpec> specs = new ArrayList<>();
        configuration.followers().forEach((model, settings) -> {
            try {
                specs.add(FollowFlags.fromSettings(model, settings));
            } catch (Failure e) {
                throw Failure.wrongCall("The settings follow." + model + ".* cannot be used. " + e.getMessage());
            }
        });
        return specs;
    }

    synchronized void start() {
        if (closing.getCount() > 0) {
            for (Follower follower : followers) {
                Thread thread = new Thread(
                        () -> run(follower), "lensq-follow-" + follower.status().model());
                thread.setDaemon(true);
                thread.start();
                threads.add(thread);
            }
        }
    }

    private void run(Follower follower) {
        String logged = null;
        try {
            do {
                try {
                    follower.run(false, false);
                } catch (RuntimeException e) {
                    String reason = Text.safe(String.valueOf(e.getMessage()));
                    if (closing.getCount() > 0 && !reason.equals(logged)) {
                        LOG.warn(
                                "Follower {} has failed, and is tried again every {} s: {}",
                                follower.status().model(),
                                PAUSE_AFTER_FAILURE.toSeconds(),
                                reason);
                        LOG.debug("The failure was", e);
                    }
                    logged = reason;
                }
            } while (!closing.await(PAUSE_AFTER_FAILURE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    List<FollowStatus> statuses() {
        return followers.stream().map(Follower::status).toList();
    }

    @Override
    public synchronized void close() {
        closing.countDown();
        followers.forEach(Follower::stop);
        long deadline = System.nanoTime() + CLOSE_TIMEOUT.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
                thread.interrupt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
