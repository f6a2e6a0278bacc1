package io.lensq.follow.topology;

import io.lensq.follow.decode.RecordDecoder;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.ThrottledWarnings;
import io.lensq.follow.plan.Input;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.RowRules;
import io.lensq.internal.topology.task.Topics;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What all tasks of a follower share. Thread-safe.
 *
 * @param decoders gives that of each topic
 * @param deadLetterBytes the largest batch that the topic of dead letters takes
 * @param scorer null unless predictions are asked for
 */
public record TopologyContext(
        Topics topics,
        Plan plan,
        RowRules rules,
        Function<Input, RecordDecoder> decoders,
        RegistryWait registry,
        FollowedModels models,
        int deadLetterBytes,
        @Nullable Scorer scorer,
        FollowMetrics metrics,
        ThrottledWarnings warnings) {}
