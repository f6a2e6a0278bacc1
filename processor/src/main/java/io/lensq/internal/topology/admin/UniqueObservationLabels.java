package io.lensq.internal.topology.admin;

import io.lensq.internal.topology.task.ObservationLabels;
import io.lensq.internal.topology.task.Topics;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Names an observation {@code @partition:offset} as long as no other row can have that name, and otherwise {@code
 * @topicid:partition:offset}. Another row can if the updates topic has been created anew, or if a producer has given the
 * model such a label before its offset was reached, as an import from another cluster does. Thread-safe.
 */
public final class UniqueObservationLabels implements ObservationLabels {
    private static final Logger LOG = LoggerFactory.getLogger(UniqueObservationLabels.class);
    private static final String FIRST_TOPIC = "first-updates-topic ";
    private static final String OWN_LABELS = "own-offset-labels ";
    private static final Pattern SHORT_LABEL = Pattern.compile("@(0|[1-9]\\d{0,8}):(0|[1-9]\\d{0,17})");

    /** 48 bits of the topic's random id. */
    private static final int ID_CHARACTERS = 8;

    private record Known(String longPrefix, boolean recreated, Set<String> modelsWithOwnLabels) {
        boolean needsLongLabels(String model) {
            return recreated || modelsWithOwnLabels.contains(model);
        }
    }

    private final Brokers brokers;
    private final String topic;
    private final SharedNotes notes;
    private volatile @Nullable Known known;
    private volatile Map<TopicPartition, Long> ends = Map.of();

    public UniqueObservationLabels(Brokers brokers, Topics topics, SharedNotes notes) {
        this.brokers = brokers;
        this.topic = topics.updates();
        this.notes = notes;
    }

    @Override
    public String prefix(String model) {
        Known now = known();
        return now.needsLongLabels(model) ? now.longPrefix : SHORT_PREFIX;
    }

    @Override
    public void given(String model, String label, RecordMetadata origin) {
        Matcher place = SHORT_LABEL.matcher(label);
        if (!place.matches() || known().needsLongLabels(model)) {
            return;
        }
        int partition = Integer.parseInt(place.group(1));
        long offset = Long.parseLong(place.group(2));
        if (partition == origin.partition()
                ? offset > origin.offset()
                : isUnwritten(new TopicPartition(topic, partition), offset)) {
            notes.add(OWN_LABELS + model);
            LOG.info(
                    "The model {} was given the label {}, so its rows without one are now named {}partition:offset",
                    model,
                    label,
                    read().longPrefix);
        }
    }

    private boolean isUnwritten(TopicPartition partition, long offset) {
        if (offset >= ends.getOrDefault(partition, 0L)) {
            ends = brokers.endOffsets(topic);
        }
        return offset >= ends.getOrDefault(partition, 0L);
    }

    /** Takes in what other instances have noted. */
    public void refresh() {
        read();
    }

    private Known known() {
        Known now = known;
        return now == null ? read() : now;
    }

    private synchronized Known read() {
        notes.refresh();
        String id = brokers.describe(topic).topicId().toString();
        if (notes.after(FIRST_TOPIC).isEmpty()) {
            notes.add(FIRST_TOPIC + id);
        }
        Known now = new Known(
                SHORT_PREFIX + id.substring(0, ID_CHARACTERS) + ":",
                !notes.after(FIRST_TOPIC).contains(id),
                Set.copyOf(notes.after(OWN_LABELS)));
        known = now;
        return now;
    }
}
