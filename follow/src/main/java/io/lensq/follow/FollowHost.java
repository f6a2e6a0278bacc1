package io.lensq.follow;

import io.lensq.connection.Application;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What the process that runs a follower provides.
 *
 * @param streamsConfig lays the user's Kafka properties over the follower's defaults
 * @param replication of the topics that it creates
 * @param log takes what the operator should read
 */
public record FollowHost(
        Application application,
        Path stateDirectory,
        UnaryOperator<Map<String, Object>> streamsConfig,
        short replication,
        int maxThreads,
        MeterRegistry meters,
        Consumer<String> log) {}
