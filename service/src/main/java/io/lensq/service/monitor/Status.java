package io.lensq.service.monitor;

import io.lensq.follow.monitor.FollowStatus;
import io.lensq.internal.topology.admin.Loss;
import java.time.Instant;
import java.util.List;

/**
 * What the status page shows.
 *
 * @param shards 0 until the brokers have told
 * @param traffic oldest first
 * @param losses those that no operator has acknowledged
 * @param followers those that this instance hosts
 */
public record Status(
        String prefix,
        int shards,
        Health health,
        List<Traffic> traffic,
        ObservedModels observed,
        List<Loss> losses,
        List<FollowStatus> followers,
        RunningErrors runningErrors,
        Instant now) {}
