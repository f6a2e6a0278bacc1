package io.lensq.follow;

import io.lensq.connection.Application;
import io.lensq.features.FeatureDefinition;
import io.lensq.features.input.BadInputException;
import io.lensq.follow.plan.FollowSpec;
import io.lensq.follow.plan.Plan;
import io.lensq.follow.plan.Planner;
import io.lensq.follow.plan.SampleReader;
import io.lensq.follow.plan.SourceTopic;
import io.lensq.follow.plan.TopicSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Makes a plan from the first records of a follower's topics, once there are any.
 *
 * @param waitForRecords pauses, and is told what for; false gives up
 */
record FirstRecords(
        FollowSpec spec, Application application, List<SourceTopic> sources, Predicate<String> waitForRecords) {
    /** While a topic's first records are arriving, the choice waits for this many, or for the tries to run out. */
    private static final int ENOUGH_ROWS = 1000;

    private static final int TRIES_FOR_MORE_ROWS = 5;

    /**
     * Empty if it was given up.
     *
     * @param existing the definition of a model that keeps the rows that it has
     */
    Optional<Plan> plan(Optional<FeatureDefinition> existing) {
        List<SampleReader> readers = sources.stream()
                .map(source -> new SampleReader(application, source.name()))
                .toList();
        List<TopicSample> samples = samples(readers, SampleReader::head);
        int tries = smallest(samples).rowCount() == 0 ? TRIES_FOR_MORE_ROWS : 0;
        for (TopicSample least = smallest(samples);
                least.rowCount() == 0 || (least.rowCount() < ENOUGH_ROWS && tries-- > 0);
                least = smallest(samples)) {
            if (!waitForRecords.test(
                    least.topic().name() + " has no row yet. The follower starts with the first that come.")) {
                return Optional.empty();
            }
            samples = samples(readers, SampleReader::head);
        }
        String target = spec.targetField();
        while (spec.merge()
                && target != null
                && samples.stream().noneMatch(sample -> sample.mayHave(target))
                && waitForRecords.test(
                        "No record has the field " + target + " yet. The follower starts with the first outcome.")) {
            samples = samples(readers, SampleReader::withTail);
        }
        try {
            return Optional.of(Planner.plan(spec, samples, existing));
        } catch (BadInputException e) {
            return Optional.of(Planner.plan(spec, samples(readers, SampleReader::withTail), existing));
        }
    }

    private static TopicSample smallest(List<TopicSample> samples) {
        return Collections.min(samples, Comparator.comparingInt(TopicSample::rowCount));
    }

    private List<TopicSample> samples(
            List<SampleReader> readers, Function<SampleReader, List<ConsumerRecord<byte[], byte[]>>> part) {
        List<TopicSample> samples = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            SourceTopic source = sources.get(i);
            TopicSample sample = new TopicSample(source, spec, application.wire(), part.apply(readers.get(i)));
            if (sample.rowCount() == 0) {
                sample = new TopicSample(
                        source, spec, application.wire(), readers.get(i).withTail());
            }
            if (sample.rowCount() == 0 && sample.firstFault().isPresent()) {
                throw source.error("none of the first records can be read. "
                        + sample.firstFault().get());
            }
            samples.add(sample);
        }
        return samples;
    }
}
