package io.lensq.service.monitor;

import io.lensq.follow.monitor.FollowStatus;
import io.micrometer.core.instrument.MeterRegistry;

/** The metrics and the health of a process that runs a follower and no processor. */
public final class FollowerMonitor implements AutoCloseable {
    private final Registries registries = new Registries();

    public MeterRegistry meters() {
        return registries.own();
    }

    /** In Prometheus's text format. */
    public String metrics() {
        return registries.scrape();
    }

    public static Health health(FollowStatus follower) {
        return switch (follower.state()) {
            case STARTING -> Health.STARTING;
            case REBALANCING -> Health.REBALANCING;
            case WAITING -> Health.RUNNING;
            case RUNNING -> Double.isNaN(follower.lag()) ? Health.NO_BROKER : Health.RUNNING;
            case FAILED -> Health.FAILED;
            case STOPPED -> Health.STOPPING;
        };
    }

    @Override
    public void close() {
        registries.close();
    }
}
